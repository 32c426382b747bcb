import { Container, preDestroy } from 'inversify';
import { Mailer, SignUp } from './sign-up.js';

class TextMailer implements Mailer {
  #isClosed = false;

  send(to: string): string {
    if (this.#isClosed) throw new Error('The mailer is closed.');
    return `Welcome, ${to}!`;
  }

  @preDestroy()
  close(): void {
    this.#isClosed = true;
  }
}

export const container = new Container();
container.bind(Mailer).to(TextMailer).inSingletonScope();
container.bind(SignUp).toSelf().inSingletonScope();

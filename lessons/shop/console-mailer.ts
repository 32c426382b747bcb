import type { Mailer } from './mailer.js';

/** The shop's real mailer. It prints each mail, so that the lessons need no mail server. */
export class ConsoleMailer implements Mailer {
  private readonly output = console;

  async send(to: string, text: string): Promise<void> {
    this.output.log(`  (Mail to ${to}: ${text})`);
  }
}

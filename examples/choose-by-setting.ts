// A feature's own setting chooses a class. The other class is never bound, so it is never built.
import { ContainerModule, type Container, type ServiceIdentifier } from 'inversify';
import type { Backends, Environment } from 'plugboard';
import { z } from 'zod';

export interface Mailer {
  send(to: string, text: string): void;
}

export const Mailer = Symbol('Mailer') as ServiceIdentifier<Mailer>;

export class ConsoleMailer implements Mailer {
  send(to: string, text: string): void {
    console.log(`To ${to}: ${text}`);
  }
}

export class MemoryMailer implements Mailer {
  readonly sent: { to: string; text: string }[] = [];

  send(to: string, text: string): void {
    this.sent.push({ to, text });
  }
}

const mailers = { console: ConsoleMailer, memory: MemoryMailer };
const mailSchema = z.object({ MAILER: z.enum(['console', 'memory']).default('console') });

export function configure(container: Container, _backends: Backends, environment: Environment): void {
  const { MAILER } = environment.read(mailSchema);
  container.bind(Mailer).to(mailers[MAILER]).inSingletonScope();
}

// The same choice, made by a feature's module. The config calls `container.load(mailModule(environment))`.
export const mailModule = (environment: Environment): ContainerModule =>
  new ContainerModule(({ bind }) => {
    bind(Mailer).to(mailers[environment.read(mailSchema).MAILER]).inSingletonScope();
  });

import type { Mailer } from './mailer.js';

/** Sends nothing. */
export class NullMailer implements Mailer {
  async send(): Promise<void> {}
}

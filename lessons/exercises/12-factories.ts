// Exercise 12. Check it with: npm run exercise -- 12
//
// Bind GiftCardFactory. Each card that it makes has the shop's Mailer, and the user of the request as its giver.
// The checker binds the Mailer.
import type { Container, ServiceIdentifier } from 'inversify';
import { CurrentRequest } from 'plugboard';
import { Mailer } from '../shop/mailer.js';

export class GiftCard {
  constructor(
    private readonly mailer: Mailer,
    private readonly giver: string | undefined,
    private readonly amount: number,
  ) {}

  sendTo(email: string): Promise<void> {
    return this.mailer.send(email, `${this.giver} gives you ${this.amount}`);
  }
}

export type GiftCardFactory = (amount: number) => GiftCard;
export const GiftCardFactory = Symbol('GiftCardFactory') as ServiceIdentifier<GiftCardFactory>;

export function configure(container: Container): void {
  // Your binding goes here.
}

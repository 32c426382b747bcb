// An answer to exercise 12.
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

function giftCardFactory(mailer: Mailer, request: CurrentRequest): GiftCardFactory {
  return (amount) => new GiftCard(mailer, request.user, amount);
}

export function configure(container: Container): void {
  container.bind(GiftCardFactory).toResolvedValue(giftCardFactory, [Mailer, CurrentRequest]);
}

// Exercise 9. Check it with: npm run exercise -- 9
//
// 1. Payments must connect its card reader before anyone can pay. It connects once, for all customers.
// 2. It must disconnect the reader when the application closes, and the application must wait for that.
import { type Container, postConstruct, preDestroy, type ServiceIdentifier } from 'inversify';
import { inject } from 'plugboard';

/** A machine on the counter. The checker binds one. */
export interface CardReader {
  connect(): Promise<void>;
  charge(amount: number): Promise<void>;
  disconnect(): Promise<void>;
}
export const CardReader = Symbol('CardReader') as ServiceIdentifier<CardReader>;

export class Payments {
  constructor(@inject(CardReader) private readonly reader: CardReader) {}

  pay(amount: number): Promise<void> {
    return this.reader.charge(amount);
  }
}

export function configure(container: Container): void {
  container.bind(Payments).toSelf();
}

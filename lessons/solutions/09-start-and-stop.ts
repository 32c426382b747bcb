// An answer to exercise 9.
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

  @postConstruct()
  async open(): Promise<void> {
    await this.reader.connect();
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.reader.disconnect();
  }

  pay(amount: number): Promise<void> {
    return this.reader.charge(amount);
  }
}

export function configure(container: Container): void {
  container.bind(Payments).toSelf().inSingletonScope();
}

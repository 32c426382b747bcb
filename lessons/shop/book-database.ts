import type { ServiceIdentifier } from 'inversify';

export interface BookDatabase {
  /** The price without tax. */
  netPrice(title: string): Promise<number>;
}

export const BookDatabase = Symbol('BookDatabase') as ServiceIdentifier<BookDatabase>;

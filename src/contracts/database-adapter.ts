import type { ServiceIdentifier } from 'inversify';

export type Cell = string | number | null;

export interface Row {
  id: number;
}

export interface Column {
  readonly type: 'integer' | 'text';
  readonly nullable: boolean;
  readonly unique: boolean;
  /** An insert may leave it to the database. */
  readonly optional?: boolean;
}

/** All that an adapter knows about what it stores. `tableOf` derives it from a TypeORM entity. */
export interface Table<R extends Row = Row> {
  readonly entity: new () => R;
  readonly name: string;
  readonly columns: Readonly<Record<string, Column>>;
  /** Groups of columns whose values are unique together, such as a room and a day. */
  readonly uniqueTogether?: readonly (readonly string[])[];
}

/** A plain value must be equal. Text is compared exactly: letter case counts, and nothing is a wildcard. */
export type Condition<Value> =
  | Value
  | (Value extends number ? { greaterThan: number } : never)
  | (Value extends string ? { containsAll: readonly string[] } : never);

/** A row matches when it meets every condition. */
export type Criteria<R extends Row> = { readonly [Name in keyof R]?: Condition<R[Name]> };

export type Values<R extends Row> = Omit<R, 'id'>;

/**
 * An adapter of your own must also do these:
 * - Enforce `unique` and `uniqueTogether`: throw a `UniqueViolationError` and change nothing. `null` is never a duplicate.
 * - Store and give copies, so that a caller who changes an object changes no row.
 * - Pass `databaseAdapterContract` from `plugboard/testing`. `clausesOf` and `newRowOf` help to check the arguments.
 */
export interface DatabaseAdapter {
  /** Gives the matching rows by ascending id. */
  select<R extends Row>(table: Table<R>, where?: Criteria<NoInfer<R>>, limit?: number): Promise<R[]>;
  count<R extends Row>(table: Table<R>, where?: Criteria<NoInfer<R>>): Promise<number>;
  /** Gives the new row's id. An id is never used again. */
  insert<R extends Row>(table: Table<R>, values: Values<NoInfer<R>>): Promise<number>;
  /** Gives the number of rows that matched. */
  update<R extends Row>(
    table: Table<R>,
    values: Partial<Values<NoInfer<R>>>,
    where: Criteria<NoInfer<R>>,
  ): Promise<number>;
  /** Gives the number of rows that matched. */
  delete<R extends Row>(table: Table<R>, where: Criteria<NoInfer<R>>): Promise<number>;
}

export const DatabaseAdapter = Symbol.for('DatabaseAdapter') as ServiceIdentifier<DatabaseAdapter>;

export class DatabaseError extends Error {
  override name = 'DatabaseError';
  /** The name or the columns of the constraint that was violated, where the database tells them. Never a value. */
  declare readonly constraint?: string;

  constructor(message?: string, options?: ErrorOptions & { constraint?: string }) {
    super(message, options);
    if (options?.constraint) this.constraint = options.constraint;
  }
}

/** The caller's mistake, found before the database is asked. */
export class InvalidQueryError extends DatabaseError {
  override name = 'InvalidQueryError';
}

export class UniqueViolationError extends DatabaseError {
  override name = 'UniqueViolationError';
}

/** A value is too long or too large for its column, or not of its type. */
export class UnfitValueError extends DatabaseError {
  override name = 'UnfitValueError';
}

/** A CHECK constraint refuses the row. */
export class CheckViolationError extends UnfitValueError {
  override name = 'CheckViolationError';
}

/** A foreign key stands in the way: other rows refer to this one, or the row that it refers to is not there. */
export class ForeignKeyViolationError extends DatabaseError {
  override name = 'ForeignKeyViolationError';
}

/** The database is unreachable, locked, too slow or cannot be written. The same call may succeed later. */
export class DatabaseUnavailableError extends DatabaseError {
  override name = 'DatabaseUnavailableError';
}

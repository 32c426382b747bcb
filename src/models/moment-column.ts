import { Column, type ColumnOptions } from 'typeorm';

const moments: { target: unknown; propertyName: string | symbol }[] = [];

/**
 * A column for a `Date` that keeps its moment, to the millisecond, on every database and in every time zone. In a
 * migration, its type is `moment` from `dialectOf`.
 */
export function MomentColumn(options?: Omit<ColumnOptions, 'type' | 'precision'>): PropertyDecorator {
  return (prototype, propertyName) => {
    moments.push({ target: prototype.constructor, propertyName });
    Column({ ...options, type: Date, precision: 3 })(prototype, propertyName);
  };
}

export function isMoment(column: { target?: unknown; propertyName: string }): boolean {
  return moments.some(({ target, propertyName }) => target === column.target && propertyName === column.propertyName);
}

// The checks for an adapter of your own. They pass values on unchanged, so they warn of options that would change them.
import type { Cell, Table } from '../contracts/database-adapter.js';
import { optionsOf } from './entity-options.js';
import * as checks from './query-checks.js';
import { warnOnce } from './warn-once.js';

export { type Clause, limitOf } from './query-checks.js';

/** Flattens criteria into clauses, all of which must hold. */
export function clausesOf(table: Table, where?: object): checks.Clause[] {
  warnOfOptions(table);
  return checks.clausesOf(table, where);
}

/** For `update` and `delete`, where a forgotten criterion must not mean "all rows". */
export function requiredClausesOf(table: Table, where: object): checks.Clause[] {
  warnOfOptions(table);
  return checks.requiredClausesOf(table, where);
}

/** The checked values of an update. */
export function changesOf(table: Table, values: object): Record<string, Cell> {
  warnOfOptions(table);
  return checks.changesOf(table, values);
}

/** The checked values of an insert, which must give every column but the id and the optional ones. */
export function newRowOf(table: Table, values: object): Record<string, Cell> {
  warnOfOptions(table);
  return checks.newRowOf(table, values);
}

/** It cannot refuse them: the adapter may apply them itself, for example through a repository. */
function warnOfOptions({ entity, columns: shown }: Table): void {
  const { columns, uuids, virtuals, version, updateDate, discriminator, isChild, listeners } = optionsOf(entity);
  const options = [
    ...[...columns].flatMap(([name, { transformer, isInsert, isUpdate }]) =>
      name in shown
        ? [
            transformer && `transformer on ${name}`,
            !isInsert && `insert: false on ${name}`,
            !isUpdate && `update: false on ${name}`,
            virtuals.includes(name) && `@VirtualColumn ${name}`,
          ]
        : [],
    ),
    ...uuids.map((name) => `@Generated ${name}`),
    version && `@VersionColumn ${version}`,
    updateDate && `@UpdateDateColumn ${updateDate}`,
    (discriminator || isChild) && '@TableInheritance',
    ...listeners.map((name) => `listener ${name}`),
  ].filter(Boolean);
  if (options.length === 0) return;
  warnOnce(
    `${entity.name} has options that clausesOf, newRowOf and changesOf do not apply: ${options.join(', ')}. ` +
      'Unless your adapter applies them itself, it stores other values than TypeORM would.',
  );
}

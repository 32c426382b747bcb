import fc from 'fast-check';
import { MemoryAdapter } from 'plugboard';
import { gadgetsTable } from 'plugboard/testing';
import { expect, onTestFinished, test } from 'vitest';
import { describeDatabases, openAdapter, sqlDatabases } from '../support/servers/databases.js';

// Few and awkward values, so that operations collide and criteria match.
const unit = fc.constantFrom('a', 'A', 'é', 'e\u0301', ' ', '_', '%', '\\', "'", '?', ':p0', '$1', '1', '🙂', '\n');
const text = fc.oneof(fc.constantFrom('a', 'A', 'a '), fc.string({ unit, maxLength: 3 }));
const weight = fc.constantFrom(0, 1, -1, 2 ** 31 - 1, -(2 ** 31));
const contains = fc.record({ containsAll: fc.array(fc.oneof(unit, text), { maxLength: 2 }) });
const orAbove = (number) => fc.oneof(number, fc.record({ greaterThan: number }));
const rarely = (bad, good) =>
  fc.oneof({ arbitrary: fc.constantFrom(...bad), weight: 1 }, { arbitrary: good, weight: 15 });

const columns = {
  code: rarely([null, 'a\0', 7], text),
  label: fc.option(text),
  weight: rarely([2 ** 31, 0.5], weight),
};
const criterion = fc.oneof(
  fc.record({ id: orAbove(fc.nat(8)) }),
  fc.record({ code: fc.oneof(text, contains) }),
  fc.record({ label: rarely([undefined], fc.oneof(fc.constant(null), text, contains)) }),
  fc.record({ weight: orAbove(rarely([2 ** 40, -(2 ** 53) + 1], weight)) }),
);
const where = fc.array(criterion, { maxLength: 2 }).map((criteria) => Object.assign({}, ...criteria));

const operation = fc.oneof(
  { arbitrary: fc.record({ method: fc.constant('insert'), values: fc.record(columns) }), weight: 3 },
  fc.record({ method: fc.constant('update'), values: fc.record(columns, { requiredKeys: [] }), where }),
  fc.record({ method: fc.constant('select'), where, limit: fc.option(fc.nat(4), { nil: undefined }) }),
  fc.record({ method: fc.constant('count'), where }),
  fc.record({ method: fc.constant('delete'), where }),
);

/** A failed insert may use up an id, so operations and answers name a row by its place among the inserts. */
async function play(adapter, operations) {
  await adapter.delete(gadgetsTable, { id: { greaterThan: 0 } });
  const ids = [0];
  const idAt = (place) => ids[place] ?? 2 ** 31;
  const withIds = ({ id, ...rest }) =>
    id === undefined
      ? rest
      : { ...rest, id: typeof id === 'number' ? idAt(id) : { greaterThan: idAt(id.greaterThan) } };
  const withPlaces = (rows) => rows.map((row) => ({ ...row, id: ids.indexOf(row.id) }));

  const methods = {
    insert: async ({ values }) => ids.push(await adapter.insert(gadgetsTable, values)),
    update: ({ values, where }) => adapter.update(gadgetsTable, values, withIds(where)),
    select: async ({ where, limit }) => withPlaces(await adapter.select(gadgetsTable, withIds(where), limit)),
    count: ({ where }) => adapter.count(gadgetsTable, withIds(where)),
    delete: ({ where }) => adapter.delete(gadgetsTable, withIds(where)),
  };
  // Each database has its own name for the constraint, but all of those have the column's name in them.
  const textOf = (error) => String(error).replace(/(?<=Constraint: ).*code.*/, 'code');
  const answers = [];
  for (const next of [...operations, { method: 'select', where: {} }])
    answers.push(await methods[next.method](next).catch(textOf));
  return answers;
}

describeDatabases(sqlDatabases, (createDatabase) => {
  test('random operations get the answers and errors that MemoryAdapter gives', async () => {
    const adapter = await openAdapter(await createDatabase());
    onTestFinished(() => adapter.close());

    const property = fc.asyncProperty(fc.array(operation, { minLength: 20, maxLength: 40 }), async (operations) => {
      expect(await play(adapter, operations)).toEqual(await play(new MemoryAdapter(), operations));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

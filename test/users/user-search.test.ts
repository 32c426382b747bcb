import { hash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { CacheHandler, MemoryAdapter, NullCache, UserModel } from 'plugboard';
import { exactText, foldCase, searchText } from '../../entities/user-search-text.js';
import { oldRows, usersTable } from './stored/old-rows.js';

const model = (database = new MemoryAdapter()) => new UserModel(database, new CacheHandler(new NullCache()));
const idsFor = async (users, query) => (await users.fetchAll(query)).users.map(({ id }) => id);

async function finds(fname, q) {
  const users = model();
  await users.insert({ fname: '0', email: '0@0' });
  await users.insert({ fname, email: '1@1' });
  return (await idsFor(users, { q })).join() === '2';
}

test.each([
  ['Zoë Núñez', 'zoe nunez'],
  ['Zoe Nunez', 'ZOË Núñez'],
  ['Zoë Núñez', 'zoe núñez'],
  ['Nguyễn Đặng Phương', 'nguyen dang phuong'],
  ['Søren Ærø', 'soren aero'],
  ['Søren Åberg Müller', 'soeren aaberg mueller'],
  ['Łukasz Wałęsa', 'lukasz walesa'],
  ['Đorđe', 'djordje'],
  ['Þórður', 'thordur'],
  ['Lebœuf Weiß', 'leboeuf weiss'],
  ['Işık İpek', 'isik ipek'],
  ['Məmmədov', 'mammadov'],
  ['Gal·la', 'galla'],
  ["O'Dowd", 'O’Dowd'],
  ['O’Dowd', "o'dowd"],
  ['O´Dowd', 'o`dowd'],
  ['O’Dowd', 'odowd'],
  ['Kaʻiulani', 'kaiulani'],
  ['Robert “Bob”', '"bob"'],
  ['Anne–Marie', 'anne-marie'],
  ['Anne-Marie', 'anne\u2011marie'],
  ['Ｔａｒｏ', 'taro'],
  ['ガク', 'ｶﾞｸ'],
  ['Norton', '\u202aNor\u200bton\u202c'],
  ['Nor\u00adton', 'norton'],
  ['葛\u{e0100}城', '葛城'],
  ['Νίκος Θρᾴκη', 'νικος θρακη'],
  ['דָּוִד', 'דוד'],
  ['مُحَمَّد أحمد', 'محمد احمد'],
  ['محـمد', 'محمد'],
  ['علی\u200cرضا', 'عليرضا'],
  ['Susan Norton', 'Norton, Susan'],
  ['Susan Norton', 'norton,susan;'],
  ['Susan Norton', 'Norton, S.'],
  ['Susan Norton', 'S. Norton (Susan)'],
  ['Susan Norton', '“Susan Norton” <1@1>'],
  ['明 李', '李，明'],
  ['محمد علي', 'علي، محمد'],
  ['King, Jr.', 'king, jr.'],
  ['King, Jr.', ','],
  ['Артём Ива\u0301нов', 'артем иванов'],
])('%s is found by %s', async (fname, q) => {
  expect(await finds(fname, q)).toBe(true);
});

test.each([
  ['がく', 'かく'],
  ['かく', 'がく'],
  ['パク', 'ハク'],
  ['कुमार', 'कमर'],
  ['น้อย', 'นอย'],
  ['Андрей', 'андреи'],
  ['Їжак', 'іжак'],
  ['Ѓорѓи', 'горги'],
  ['김', '기'],
  ['Norton', "o'n"],
  ['Susan Norton', 'Norton, Ann'],
  ['Susan Norton', 'susan.norton'],
])('%s is not found by %s', async (fname, q) => {
  expect(await finds(fname, q)).toBe(false);
});

test('any part of a name finds its user, in a new row and in one that no migration has reached', async () => {
  const unit = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    fc.constantFrom(...Array.from('ëß’ｶﾞ\u0301\u200b')),
  );
  const property = fc.asyncProperty(
    fc.string({ unit, maxLength: 6 }),
    fc.nat(6),
    fc.nat(6),
    async (text, from, length) => {
      const database = new MemoryAdapter();
      const user = await model(database).insert({ fname: `a${text}`, email: '1@1' });
      const { id: _, ...fields } = user;
      await database.insert(usersTable, { ...fields, emailKey: '2@2', searchText: exactText(user) });
      const q = Array.from(foldCase(user.fname))
        .slice(from, from + length)
        .join('');

      expect(await idsFor(model(database), { q })).toEqual([1, 2]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('an adapter with old rows pages through old and new in order, and a save brings a row up to date', async () => {
  const database = new MemoryAdapter();
  const users = model(database);
  await database.insert(usersTable, oldRows[0]);
  await users.insert({ fname: 'Zoe', email: '2@2', lname: 'Nunez' });
  await users.insert({ fname: 'Zoë', email: '3@3', lname: 'Núñez' });

  expect(await users.fetchAll({ q: 'Núñez', limit: 2 })).toMatchObject({ users: [{ id: 1 }, { id: 2 }], next: 2 });
  expect(await users.fetchAll({ q: 'Núñez', after: 2 })).toMatchObject({ users: [{ id: 3 }], next: null });
  expect(await idsFor(users, { q: 'nunez' })).toEqual([2, 3]);
  await users.save(await users.fetchById(1));
  expect(await idsFor(users, { q: 'nunez' })).toEqual([1, 2, 3]);
});

test('the page before an id holds the last matches below it, however the ids are spread', async () => {
  const database = new MemoryAdapter();
  const kinds = fc.sample(fc.nat(9), { seed: 1, numRuns: 3000 });
  for (const [index, kind] of kinds.entries()) {
    const text = kind === 1 || index > 2800 ? 'all rare' : 'all';
    const id = await database.insert(usersTable, { ...oldRows[0], emailKey: `${index}`, searchText: text });
    if (kind === 0 || (index > 1200 && index < 1900)) await database.delete(usersTable, { id });
  }
  const users = model(database);
  const property = fc.asyncProperty(
    fc.constantFrom('', 'rare', 'nobody'),
    fc.constantFrom(1, 25, 200),
    fc.oneof(fc.integer({ min: 1, max: 3100 }), fc.constant(Number.MAX_SAFE_INTEGER)),
    async (q, limit, before) => {
      const matches = await database.select(usersTable, { searchText: { containsAll: [q] } });
      const earlier = matches.filter(({ id }) => id < before).slice(0, -limit);

      expect(await users.pageBefore(before, { q, limit })).toBe(earlier.at(-1)?.id ?? 0);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a search that is typed plainly asks the database once', async () => {
  const database = new MemoryAdapter();
  const select = vi.spyOn(database, 'select');
  await model(database).fetchAll({ q: "Sean O'Dowd" });

  expect(select).toHaveBeenCalledOnce();
});

test('what is stored for search is frozen: a change needs a new migration', () => {
  const blocks = [
    [0x20, 0x52f],
    [0x5b0, 0x5c7],
    [0x621, 0x6ff],
    [0x1e00, 0x2064],
    [0x3041, 0x30ff],
    [0xff01, 0xff9f],
  ];
  const points = blocks.flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, n) => from + n));
  const texts = points.map((point) => searchText({ fname: `a${String.fromCodePoint(point)}`, lname: '', email: '' }));

  expect(hash('sha1', texts.join())).toBe('48744ef89e2ed2f514c9e3f5bd74835916cf3d10');
  expect(oldRows.map(exactText)).toEqual(oldRows.map((row) => row.searchText));
});

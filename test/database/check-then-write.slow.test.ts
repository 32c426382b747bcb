import { DataSource } from 'typeorm';
import { expect, test } from 'vitest';
import { book, Booking, Room } from '../fixtures/book-room.js';
import { createDefaultApp } from '../support/default-app.js';
import * as demo from '../support/demo-project.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';

const at = (minutes) => new Date(Date.UTC(2027, 0, 1, 10, minutes));

describeDatabases(ormDatabases, (createDatabase) => {
  test("by the manual's recipe, of ten overlapping bookings of one room at once, one is stored", async () => {
    await using app = await createDefaultApp({
      project: { ...demo, entities: [Room, Booking], migrations: [] },
      settings: { DATABASE_URL: await createDatabase(), DATABASE_TIMEOUT: 50 },
    });
    const source = await app.container.getAsync(DataSource);
    await source.synchronize();
    await source.manager.insert(Room, [{ id: 1 }, { id: 2 }]);
    const outcomeOf = (roomId, from) =>
      book(source, { roomId, starts: at(from), ends: at(from + 60) }).then(
        () => 'stored',
        ({ name }) => name,
      );

    // By the second room the pool has its connections open, so all ten truly meet.
    for (const roomId of [1, 2]) {
      const outcomes = await Promise.all(Array.from({ length: 10 }, (_, from) => outcomeOf(roomId, from)));
      expect(outcomes.sort()).toEqual([...Array(9).fill('DuplicateError'), 'stored']);
    }
    expect(await source.manager.count(Booking)).toBe(2);
    expect([await outcomeOf(1, 70), await outcomeOf(3, 0)]).toEqual(['stored', 'NotFoundError']);
  });
});

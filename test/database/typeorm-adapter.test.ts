// What TypeORM adds to an update. Each entity has one such thing, so that each is seen to work by itself.
import {
  ChildEntity,
  Column,
  Entity,
  PrimaryGeneratedColumn,
  TableInheritance,
  UpdateDateColumn,
  VersionColumn,
} from 'typeorm';
import { expect, onTestFinished, test } from 'vitest';
import { dialectOf, tableOf } from 'plugboard';
import { describeDatabases, openAdapter, ormDatabases } from '../support/servers/databases.js';

class Titled {
  @PrimaryGeneratedColumn() id;
  @Column('text') title;
}

@Entity('posts')
class Plain extends Titled {
  @Column('text') author;
  @Column('integer') revision;
}

class Dated extends Titled {
  @UpdateDateColumn() changed;
}

@Entity('posts')
class WithDate extends Dated {}

@Entity('posts')
class WithVersion extends Titled {
  @VersionColumn({ type: 'integer' }) revision;
}

@Entity('posts')
class WithTransformer extends Titled {
  @Column('text', { transformer: { to: (name) => name.toUpperCase(), from: (name) => name } }) author;
}

@Entity('posts')
class WithFixedColumn extends Titled {
  @Column('text', { update: false }) author;
}

@Entity('posts')
@TableInheritance({ column: { type: 'text', name: 'kind' } })
class Post extends Titled {}

@ChildEntity('draft')
class Draft extends Post {}

class CreatePosts1797811400000 {
  async up(runner) {
    const { id, date } = await dialectOf(runner);
    await runner.query(
      `CREATE TABLE posts (id ${id}, title text, author text, revision integer, kind text, changed ${date})`,
    );
    await runner.query(
      "INSERT INTO posts (title, author, revision, kind) VALUES ('Old', 'Ada', 1, 'draft'), ('Old', 'Ada', 1, 'news')",
    );
  }
}

const posts = tableOf(Plain);
const before = { id: 1, title: 'Old', author: 'Ada', revision: 1 };

describeDatabases(ormDatabases, (createDatabase) => {
  async function open(...entities) {
    const schema = { entities: [Plain, ...entities], migrations: [CreatePosts1797811400000] };
    const adapter = await openAdapter(await createDatabase(), (config) => ({ ...config, ...schema }));
    onTestFinished(() => adapter.close());
    return adapter;
  }

  test('an update counts a version, converts a value and leaves a fixed column alone', async () => {
    const adapter = await open(WithVersion, WithTransformer, WithFixedColumn);
    const after = async (entity, values) => {
      expect(await adapter.update(tableOf(entity), values, { id: 1 })).toBe(1);
      return (await adapter.select(posts, { id: 1 }))[0];
    };

    expect(await after(Plain, { title: 'Old' })).toEqual(before);
    expect(await after(WithFixedColumn, { title: 'New', author: 'Bob' })).toMatchObject({
      title: 'New',
      author: 'Ada',
    });
    expect(await after(WithTransformer, { author: 'Bob' })).toMatchObject({ author: 'BOB', revision: 1 });
    expect(await after(WithVersion, { title: 'Newer' })).toMatchObject({ title: 'Newer', revision: 2 });
  });

  test('an update sets the date of the last change', async () => {
    const adapter = await open(WithDate);
    const withDate = { ...posts, columns: { ...posts.columns, changed: { type: 'text', nullable: true } } };

    await adapter.update(tableOf(WithDate), { title: 'New' }, { id: 1 });
    expect(await adapter.select(withDate, { changed: null })).toMatchObject([{ id: 2 }]);
  });

  test('an update of a child entity passes over the other kinds in its table', async () => {
    const adapter = await open(Post, Draft);

    expect(await adapter.update({ ...posts, entity: Draft }, { title: 'New' }, { title: 'Old' })).toBe(1);
    expect(await adapter.select(posts, { title: 'New' })).toMatchObject([{ id: 1 }]);
  });
});

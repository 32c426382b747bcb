import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

const CONFIG = 'container/container.config.ts';
const RELEASED = 'test/fixtures/released';

test('binding a class that does not fit is a compile error, for each of the three tokens', () => {
  const project = copyProject();
  project.edit(CONFIG, '.to(backends.cache)', '.to(WiringNotice)');
  project.edit(CONFIG, '.to(backends.database)', '.to(FileCache)');
  project.edit(CONFIG, 'bind(Renderable).to(WiringNotice)', 'bind(Renderable).to(MemoryCache)');

  const { status, output } = project.build();
  expect(status).not.toBe(0);
  for (const token of ['Cacheable', 'DatabaseAdapter', 'Renderable']) expect(output).toContain(`Newable<${token}>`);
});

// Each folder has the files of one release, oldest first. One takes the place of ours, and the others stand beside it.
test('the config and ormconfig.ts of each release, kept whole, still serve and migrate', () => {
  const project = copyProject();
  const releases = readdirSync(RELEASED);
  for (const file of [CONFIG, 'entities/index.ts', 'ormconfig.ts'])
    cpSync(`${RELEASED}/3/${file}.txt`, join(project.folder, file));
  for (const release of releases) {
    cpSync(`${RELEASED}/${release}/${CONFIG}.txt`, join(project.folder, `container/config${release}.ts`));
    cpSync(`${RELEASED}/${release}/ormconfig.ts.txt`, join(project.folder, `ormconfig${release}.ts`));
  }
  project.edit('tsconfig.json', '"ormconfig.ts"', '"ormconfig*.ts"');
  expect(project.build()).toEqual({ status: 0, output: '' });

  const script = `
    const { createTestApp } = await import('plugboard/testing');
    for (const release of ${JSON.stringify(releases)}) {
      const { ormConfig } = await import('./dist/ormconfig' + release + '.js');
      const app = await createTestApp({ project: { ...(await import('./dist/container/config' + release + '.js')), ormConfig } });
      console.log((await app.fetch('/users').finally(app.close)).status);
    }`;
  expect(project.node('--input-type=module', '-e', script).output).toBe('200\n'.repeat(releases.length));
  expect(project.page('/users')).toMatch(/<title>Users &middot; Plugboard<.*Stored by <code>TypeOrmAdapter/s);
  const shown = project.node('node_modules/typeorm/cli.js', '--dataSource', 'dist/ormconfig.js', 'migration:show');
  expect(shown.output).toContain('AlignUsers1797811320000');
});

test("the README's edits rebind all three tokens, and its table says where to import each class from", () => {
  const project = copyProject();
  for (const block of blocksOf('README.md')) if (block.kind === 'edit') follow(project, block);
  const rows = [...readFileSync('README.md', 'utf8').matchAll(/^\| `(\w+)` +\| (.*?) +\| `('.*?')` +\|$/gm)];
  const bindings = rows.map(([, token, classes, path]) => {
    const names = classes.match(/(?<=`)\w+(?=`)/g);
    return `import { ${names.join()} } from ${path};\n${names.map((name) => `container.bind(${token}).to(${name});`).join('')}`;
  });
  const tokens = "import { Cacheable, DatabaseAdapter, Renderable } from '../src/index.js';";
  const code = [tokens, "declare const container: import('inversify').Container;", ...bindings].join('\n');
  follow(project, { name: 'container/table.ts', code });

  expect(rows).toHaveLength(3);
  expect(project.build()).toEqual({ status: 0, output: '' });
  expect(project.page('/wiring/graph.json')).toMatch(/(?=.*"FileCache")(?=.*"MemoryAdapter")(?=.*"Div")/);
});

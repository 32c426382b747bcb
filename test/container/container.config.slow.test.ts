import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { follow } from '../support/doc-blocks.js';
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

// Each folder has the files of one release, oldest first.
test.for(readdirSync(RELEASED))(
  'the config and ormconfig.ts of release %s, kept whole, still serve and migrate',
  (release) => {
    const project = copyProject();
    for (const file of readdirSync(join(RELEASED, release), { recursive: true, encoding: 'utf8' }))
      if (file.endsWith('.txt')) cpSync(join(RELEASED, release, file), join(project.folder, file.slice(0, -4)));

    expect(project.build()).toEqual({ status: 0, output: '' });
    expect(project.page('/users')).toMatch(/<title>Users &middot; Plugboard<.*Stored by <code>TypeOrmAdapter/s);
    const shown = project.node('node_modules/typeorm/cli.js', '--dataSource', 'dist/ormconfig.js', 'migration:show');
    expect(shown.output).toContain('AlignUsers1797811320000');
  },
);

test('a test that forgets a constructor argument is a compile error for the command that /wiring/injection names', () => {
  const project = copyProject();
  const code = "import { UserModel } from 'plugboard';\nexport const model = new UserModel();";
  follow(project, { name: 'test/forgetful.test.ts', code });
  const options = { cwd: project.folder, encoding: 'utf8' } as const;

  const { stdout } = spawnSync('npm', ['run', '-s', 'typecheck:file', '--', 'test/forgetful.test.ts'], options);
  expect(stdout).toMatch(/^test\/forgetful\.test\.ts.*Expected 2 arguments, but got 0\.\n$/);
});

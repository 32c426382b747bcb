import { expect, test } from 'vitest';
import { BARE_PLUGBOARD, startPlugboard } from '../support/processes/plugboard-process.js';
import { project } from '../support/processes/run-node.js';

test("it has the project's name, a Renderable that opens asynchronously, and no token that is not bound", async () => {
  const cwd = project({
    'config.mjs': `
      import { decorate, postConstruct } from 'inversify';
      import { AccessCheck, PasswordCheck, Renderable } from 'plugboard';
      class Late { async open() {} render() { return ''; } }
      decorate(postConstruct(), Late, 'open');
      export const name = 'Loans';
      export function configure(container) {
        container.bind(AccessCheck).to(PasswordCheck);
        container.bind(Renderable).to(Late);
      }`,
  });
  const { output } = await startPlugboard({}, { cwd, command: [...BARE_PLUGBOARD, '--project', 'config.mjs'] });

  expect(output.stdout).toMatch(/^Loans is serving .*\n +Renderable +→ Late\nSee the wiring/);
});

import { expect, test } from 'vitest';
import { follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/project-copy.js';

test('the linter reports every way in which the kit could import the application, or a package that is no peer', () => {
  const project = copyProject();
  const wrong = {
    'kit/src/a.ts': "import '../../src/index.js';",
    'kit/src/b.ts': "import '../../ormconfig.js';",
    'kit/src/c.ts': "export type { Logger } from '../../src/contracts/logger.js';",
    'kit/src/d.ts': "await import('../../container/container.config.js');",
    'kit/src/e.ts': "import 'plugboard';",
    'kit/src/f.ts': "import 'plugboard/testing';",
    'kit/src/g.ts': "import '#package';",
    'kit/src/h.ts': "import 'zod';",
    'kit/src/i.ts': "export { getClassMetadata } from '@inversifyjs/core';",
    'kit/src/formats/j.ts': "import '../../../entities/index.js';",
    'kit/src/inject.ts': "import '../../src/contracts/logger.js';",
    'kit/bin/k.ts': "import '../../bin/serve.js';",
  };
  for (const [name, code] of Object.entries(wrong)) follow(project, { name, code });

  const reported = project.lint('kit').output.match(/^[^:\n]+(?=:.*no-restricted-imports)/gm);
  expect([...new Set(reported)].sort()).toEqual(Object.keys(wrong).sort());
});

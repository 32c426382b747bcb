import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { skipReporter } from './test/support/runner/skip-reporter.js';
import { SlowFirst } from './test/support/runner/slow-first.js';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** `--mode quick` leaves these out. They start other processes, or try thousands of cases. */
const SLOW = '**/*.slow.test.ts';
/** These call `vi.mock`, which needs fresh modules. All other files share theirs, which saves a second each. */
const ISOLATED = 'test/**/*.isolated{,.slow}.test.ts';

export default defineConfig(({ mode }) => {
  const quick = mode === 'quick';
  const leftOut = quick ? [SLOW] : [];
  const project = (test: object): object => ({
    oxc: { target: 'node20', decorator: { legacy: true } },
    // Tests import the package by name, as its users do, and get the source.
    resolve: {
      alias: {
        'plugboard/testing': source('src/testing/index.ts'),
        'plugboard/wiring': source('kit/src/wiring.ts'),
        plugboard: source('src/index.ts'),
      },
    },
    test: {
      provide: { quick },
      testTimeout: 60_000,
      hookTimeout: 90_000,
      expect: { poll: { timeout: 30_000 } },
      ...test,
    },
  });

  return {
    test: {
      projects: [
        project({ name: 'isolated', include: [ISOLATED], exclude: leftOut }),
        project({
          name: 'shared',
          include: ['{kit/,}test/**/*.test.ts'],
          exclude: [ISOLATED, ...leftOut],
          isolate: false,
        }),
      ],
      globalSetup: ['test/support/runner/run-folder.ts'],
      // The extra workers use the time that tests spend waiting for deadlines.
      maxWorkers: Math.min(availableParallelism(), 8) + (quick ? 1 : 3),
      sequence: { sequencer: SlowFirst },
      reporters: ['default', skipReporter],
    },
  };
});

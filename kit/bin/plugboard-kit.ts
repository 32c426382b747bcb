#!/usr/bin/env node
import { createRequire } from 'node:module';
import { readCall, runAndExit, WIRING_HELP } from '../src/command/command-line.js';
import { failedToLoad, loadContainer, type LoadedContainer } from '../src/command/load-container.js';
import { UsageError } from '../src/command/usage-error.js';
import { checkCommand, graphCommand } from '../src/command/wiring-commands.js';

const HELP = `Usage: plugboard-kit COMMAND MODULE

${WIRING_HELP}
The svg format needs the package @viz-js/viz in your project.`;

/** Gives the exit code. */
async function main(): Promise<number> {
  const { command, module, flags } = readCall(['check', 'graph']);
  if (flags.help || flags.version) {
    const { version } = createRequire(import.meta.url)('plugboard-kit/package.json') as { version: string };
    console.log(flags.help ? HELP : version);
    return 0;
  }
  if (flags.project !== undefined) throw new UsageError('Only the command plugboard takes --project.');
  if (module === undefined) throw new UsageError(`Name the file that exports your container: ${command} MODULE.`);

  process.setSourceMapsEnabled(true); // so that a stack points into the project's TypeScript
  const load = (): Promise<LoadedContainer> =>
    loadContainer(module).catch((error: unknown) => {
      throw failedToLoad(module, error);
    });
  return command === 'check' ? checkCommand(load) : graphCommand(load, flags);
}

await runAndExit('plugboard-kit', main);

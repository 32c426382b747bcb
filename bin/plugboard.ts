#!/usr/bin/env node
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { LoadedContainer } from '../kit/src/for-command.js';
import { version } from '../src/http/package-file.js';
import { explainsItself } from './explains-itself.js';

// Inversify, TypeORM and zod are hundreds of small modules, which load faster by `require`, and without their source maps.
const require = createRequire(import.meta.url);
require('inversify');
const { loadCommands, readCall, runAndExit, WIRING_HELP } = await import('../kit/src/for-command.js');

const HELP = `Usage: plugboard [command]

  serve               Migrate and serve (the default)
${WIRING_HELP}
Without MODULE, the commands act on a project:

  --project FILE      A compiled module that exports \`configure\`. Left out, it is the demo

Settings come from the environment, then .env:`;

async function help(): Promise<string> {
  const { SETTING_NAMES } = await import('../src/settings/settings.js');
  return [HELP, ...SETTING_NAMES].join('\n  ');
}

/** Gives the exit code. */
async function main(): Promise<number> {
  const { command, module, flags } = readCall(['serve', 'check', 'graph'], 'serve');
  if (flags.help || flags.version) {
    console.log(flags.help ? await help() : version);
    return 0;
  }

  // zod has a CommonJS copy too, so it is named by the file that `import` will take.
  if (command === 'serve')
    for (const library of ['typeorm', fileURLToPath(import.meta.resolve('zod'))]) require(library);
  // Stacks point into the TypeScript of whatever is imported from here on.
  process.setSourceMapsEnabled(true);
  Error.stackTraceLimit = 20; // TypeORM's own frames can take the usual 10

  if (command === 'serve') {
    const [{ serve }, { loadProject }] = await Promise.all([import('./serve.js'), import('./load-project.js')]);
    return serve(await loadProject(flags.project));
  }
  const { checkCommand, graphCommand } = await loadCommands();
  const { loadModuleOrApplication } = await import('./load-application.js');
  const load = (): Promise<LoadedContainer> => loadModuleOrApplication(module, flags.project);
  return command === 'check' ? checkCommand(load) : graphCommand(load, flags);
}

await runAndExit('plugboard', main, explainsItself);

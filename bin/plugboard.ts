#!/usr/bin/env node
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { version } from '../src/http/package-file.js';
import { UsageError } from './usage-error.js';

const HELP = `Usage: plugboard [command]

  serve                           Migrate and serve (the default)
  check [MODULE]                  Report wiring faults. Exits 0 if sound, 1 on faults, 2 on a wrong call
  graph [MODULE] [--format NAME]  Print the graph as text (the default), json, dot, mermaid or svg
  --help, --version

MODULE is a JavaScript file that exports an Inversify \`container\` and \`roots\`, an array of service
identifiers. Without it, the commands act on this application.

Settings come from the environment, then .env: HOST, PORT, DATABASE_URL, CACHE_URL, CACHE_TTL,
CACHE_PREFIX, ADMIN_PASSWORD, PUBLIC_URL, INSPECTOR, LOG_LEVEL.`;

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  format: { type: 'string' },
} as const;

/** Gives the exit code. */
async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command = 'serve', ...operands] = positionals;
  if (values.help || values.version) {
    console.log(values.help ? HELP : version);
    return 0;
  }
  if (!['serve', 'check', 'graph'].includes(command)) throw new UsageError(`There is no command "${command}".`);
  if (operands.length > (command === 'serve' ? 0 : 1)) throw new UsageError(`Too many arguments for ${command}.`);
  if (values.format !== undefined && command !== 'graph') throw new UsageError('Only graph takes --format.');

  // Inversify is hundreds of small modules, which `require` loads faster than `import` does.
  createRequire(import.meta.url)('inversify');

  if (command === 'serve') return (await import('./serve.js')).serve();
  const { checkCommand, graphCommand } = await import('./wiring-commands.js');
  return command === 'check' ? checkCommand(operands[0]) : graphCommand(operands[0], values.format);
}

const code = await main().catch((error: NodeJS.ErrnoException) => {
  const wrongCall = error instanceof UsageError || error.code?.startsWith?.('ERR_PARSE_ARGS');
  console.error(`plugboard: ${error.message}${wrongCall ? ' See plugboard --help.' : ''}`);
  return wrongCall ? 2 : 1;
});
// A module may have left a timer or a socket open, so exit outright, once the output is written.
process.stdout.write('', () => process.exit(code));

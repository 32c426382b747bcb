// What the commands `plugboard` and `plugboard-kit` share.
import { parseArgs } from 'node:util';
import { causesOf, explainMistake } from '../inversify/explain-mistake.js';
import { isWrongCall, UsageError } from './usage-error.js';
import type { GraphFlags } from './graph-command.js';

export const WIRING_HELP = `  check MODULE        Report wiring faults. Exits 0 on none, 1 on faults, 2 on a wrong call
  graph MODULE        Print the graph
    --format NAME     text (the default), json, dot, mermaid or svg
    --around TOKEN    Only this service, what it needs and what needs it
    --depth STEPS     How far --around reaches (1 by default)
    --without TOKENS  Leave these out, with commas between
    --output FILE     Write the graph there, and not to standard output
  --help, --version

MODULE is a file that exports \`container\`: a Container of Inversify 7.10+ or 8, a promise of one, or a
function that gives one. It may export \`roots\`, the tokens that the program fetches; if not, every binding
counts. For TypeScript, set NODE_OPTIONS="--import tsx".`;

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  project: { type: 'string' },
  format: { type: 'string' },
  around: { type: 'string' },
  depth: { type: 'string' },
  output: { type: 'string' },
  without: { type: 'string', multiple: true },
} as const;

interface Call {
  command?: string;
  module?: string;
  flags: GraphFlags & { help?: boolean; version?: boolean; project?: string };
}

/** Reads the arguments of this process. With `--help` or `--version`, it checks nothing but the flags. */
export function readCall(commands: string[], defaultCommand?: string): Call {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (flags.help || flags.version) return { flags };

  const [command = defaultCommand, ...operands] = positionals;
  if (command === undefined) throw new UsageError(`Name a command: ${commands.join(' or ')}.`);
  if (!commands.includes(command)) throw new UsageError(`There is no command "${command}".`);
  const takesModule = command === 'check' || command === 'graph';
  if (operands.length > (takesModule ? 1 : 0)) throw new UsageError(`Too many arguments for ${command}.`);
  const flag = Object.keys(flags).find((name) => name !== 'project');
  if (flag && command !== 'graph') throw new UsageError(`Only graph takes --${flag}.`);
  return { command, module: operands[0], flags };
}

/** Exits with the code that `main` gives. An error that `explainsItself` is printed without its stack. */
export async function runAndExit(
  program: string,
  main: () => Promise<number>,
  explainsItself: (error: unknown) => boolean = () => false,
): Promise<void> {
  const code = await main().catch((error: unknown) => {
    console.error(`${program}: ${describeError(error, program, explainsItself(error))}`);
    return isWrongCall(error) ? 2 : 1;
  });
  // A module may have left a timer or a socket open, so exit outright, once the output is written.
  process.stdout.write('', () => process.exit(code));
}

/** The message of an error that names its cause and cure, or the stack of any other. Then the stacks of its causes. */
function describeError(error: unknown, program: string, explainsItself: boolean): string {
  const explanation = explainMistake(error);
  if (explanation) return explanation;
  const hint = isWrongCall(error) && causesOf(error).length === 0 ? ` See ${program} --help.` : '';
  const headline = explainsItself || isWrongCall(error) ? (error as Error).message + hint : stackOf(error);
  return [headline, ...causesOf(error).map(stackOf)].join('\nCaused by: ');
}

/** The stack alone: another property may hold a secret, as the `input` of an invalid URL does. */
function stackOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}

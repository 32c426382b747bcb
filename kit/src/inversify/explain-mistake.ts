// Some mistakes throw while a file loads or a binding is made, before the wiring check can run. Their errors are
// recognised here by their text, which is the same in every copy of Inversify.
import { fileURLToPath } from 'node:url';

export const IMPORT_LOOP = 'as happens when files import each other';

/** The mistake and its cure, if this error or one of its causes is that of a known mistake. */
export function explainMistake(error: unknown): string | undefined {
  const links = [error, ...causesOf(error)].filter((link) => link instanceof Error);
  // A wrapper may quote the message of its cause, but only the cause has the right stack.
  return links.reverse().map(explain).find(Boolean);
}

export function causesOf(error: unknown): unknown[] {
  const chain = new Set([error]); // a Set, as causes can form a loop
  for (const link of chain) if (link instanceof Error && link.cause !== undefined) chain.add(link.cause);
  return [...chain].slice(1);
}

/** Inversify wraps what a @postConstruct method throws in an error about decorators, which hides its kind and message. */
export function rootCause(error: unknown): unknown {
  return error instanceof Error && error.message.includes('@postConstruct') && error.cause ? error.cause : error;
}

function explain(error: Error): string | undefined {
  return missingInject(error) ?? misplacedInject(error) ?? notReady(error) ?? wrongBinding(error);
}

function missingInject({ message }: Error): string | undefined {
  const type = /^(?:Found unexpected missing metadata on type "(.*?)"|Invalid class metadata at type (.*):)/.exec(
    message,
  );
  if (!type) return undefined;
  const properties = [...message.matchAll(/at property "(.*)"/g)].map(([, name]) => `its property ${name}`);
  const indexes = indexesIn(message);
  const places = indexes.length > 0 ? [parametersAt(...indexes), ...properties] : properties;
  return (
    `Missing @inject: ${type[1] || type[2] || 'A class with no name'} has none on ${places.join(', and none on ')}.\n` +
    '  Write @inject(TOKEN) there, with the token of the service that it needs. Or use @unmanaged() to leave it empty.'
  );
}

/** Inversify has three ways to say which parameters lack a decorator. */
function indexesIn(message: string): number[] {
  const counts = /at least (\d+) arguments, found (\d+)/.exec(message);
  if (counts) return [...Array(Number(counts[1])).keys()].slice(Number(counts[2]));
  return (message.match(/(?<=with index |indexes (?:"\d+", )*")\d+/g) ?? []).map(Number);
}

export function parametersAt(...indexes: number[]): string {
  const numbers = new Intl.ListFormat('en-GB').format(indexes.map((index) => String(index + 1)));
  return `${indexes.length > 1 ? 'parameters' : 'parameter'} ${numbers} of its constructor`;
}

function misplacedInject(error: Error): string | undefined {
  const [, method, type] = /Found @inject decorator at method "(.*)" at class "(.*)"/.exec(error.message) ?? [];
  if (method) {
    return (
      `Misplaced @inject: ${type} has one on its method ${method}.\n` +
      `  Move it to a parameter of the constructor, or write a setter: @inject(TOKEN) set ${method}(value).`
    );
  }
  // A standard decorator is given no class, so Inversify fails to read it.
  if (!error.message.endsWith("(reading 'constructor')") || !isInversifys(framesOf(error)[0])) return undefined;
  return (
    `Wrong kind of decorators: a class${placeOf(error)} was compiled with standard decorators.\n` +
    '  Set "experimentalDecorators": true in the tsconfig.json that covers that file.'
  );
}

function notReady(error: Error): string | undefined {
  const [, name] = /^Cannot access '(.*)' before initialization/.exec(error.message) ?? [];
  if (!name && !error.message.startsWith('Class extends value undefined')) return undefined;
  return (
    `Used too early: ${name ?? 'A base class'} is used${placeOf(error)} before it is defined, ${IMPORT_LOOP}.\n` +
    '  Move it to a file of its own. If it is defined further down in the same file, move it up.'
  );
}

function wrongBinding(error: Error): string | undefined {
  // `to` reads the decorators of what it is given, and reflect-metadata throws an error with no text.
  const [thrower, caller] = framesOf(error);
  if (error.message !== '' || !thrower?.includes('getOwnMetadata') || !isInversifys(caller)) return undefined;
  return (
    `Not a class: to() is given something else${placeOf(error)}.\n` +
    `  For a token use toService, and for a value toConstantValue. A class may also be undefined there, ${IMPORT_LOOP}.`
  );
}

const framesOf = ({ stack = '' }: Error): string[] => stack.match(/^ +at .*/gm) ?? [];

const isInversifys = (frame = ''): boolean => frame.includes('@inversifyjs');

/** " at FILE:LINE", for the first line of the stack that is not in a library or in a compiler's helper. */
function placeOf(error: Error): string {
  const frame = framesOf(error).find((line) => !/node_modules|node:|__decorate|__param/.test(line) && /:\d/.test(line));
  const [, file, line] = /^ +at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/.exec(frame ?? '') ?? [];
  if (!file) return '';
  return ` at ${file.startsWith('file:') ? fileURLToPath(file) : file}:${line}`;
}

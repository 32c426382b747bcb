import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { warn } from '../contracts/warn.js';
import { SettingError } from './setting-error.js';

const QUOTES = ["'", '"', '`'];

/** The values in the file `.env` in the working directory, if there is one. */
export function readEnvFile(): Record<string, string> {
  return existsSync('.env') ? parseEnvFile(readFileSync('.env')) : {};
}

/** Throws if a # or a quote in `.env` has cut this setting short. A feature's own setting may be a secret too. */
export function assertWholeInEnvFile(name: string): void {
  if (!existsSync('.env')) return;
  const text = decode(readFileSync('.env'));
  assertWhole(name, parse(text)[name] ?? '', text);
}

export function parseEnvFile(bytes: Buffer): Record<string, string> {
  const text = decode(bytes);
  const values = parse(text);
  for (const name of ['ADMIN_PASSWORD', 'DATABASE_URL', 'CACHE_URL']) assertWhole(name, values[name] ?? '', text);
  return values;
}

/** dotenv never complains: a # or a stray quote shortens a secret, or drops it. So compare it with what was written. */
function assertWhole(name: string, value: string, text: string): void {
  const written = writtenFor(name, text);
  const quoted = QUOTES.map((quote) => quote + value + quote).find((form) => written.startsWith(form));
  const rest = written.slice((quoted ?? value).length);
  const cutShort = new SettingError(name, 'in quotes in .env, because it holds a #');
  if (quoted && rest.startsWith('#') && QUOTES.some((quote) => rest.includes(quote))) throw cutShort;
  if (quoted || written === value) return;

  if (!written.startsWith(value) || !rest.trimStart().startsWith('#'))
    throw new SettingError(name, `set once in .env, on one line, as ${name}='…', with every quote above it closed`);
  if (rest.startsWith('#') || QUOTES.includes(value.charAt(0))) throw cutShort;
  if (name === 'ADMIN_PASSWORD')
    warn('ADMIN_PASSWORD in .env ends before the #. Put the password in quotes to say where it ends.');
}

/** What follows `NAME=` on the last line where that is more than a comment. */
function writtenFor(name: string, text: string): string {
  const comment = name === 'ADMIN_PASSWORD' ? /^\s+#\s/ : /^\s+#/; // unlike a URL, a password may begin with a #
  const assignment = new RegExp(`^\\s*(?:export\\s+)?${name}\\s*[=:]([^\\r\\n]*)`, 'gm');
  const rests = [...text.matchAll(assignment)].map(([, rest = '']) => rest);
  // A later `NAME=` with no value resets a URL to its default. For the password, that is reported as a mistake.
  const counted = name === 'ADMIN_PASSWORD' ? rests : rests.slice(-1);
  return counted.findLast((rest) => rest.trim() !== '' && !comment.test(rest))?.trim() ?? '';
}

function decode(bytes: Buffer): string {
  try {
    // TextDecoder drops a byte-order mark, which would otherwise become part of the first name.
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below: guessing a code page could garble a password or a path.
  }
  throw new SettingError('.env', 'saved as UTF-8 or UTF-16');
}

/** A settings file starts with a byte-order mark or an ASCII character, so its first two bytes show whether it is UTF-16. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}

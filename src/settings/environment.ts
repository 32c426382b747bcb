import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { SettingError } from './setting-error.js';
import type { SettingValues } from './settings.js';

/** The process's environment, over the file `.env` in the working directory. */
export function readEnvironment(): SettingValues {
  return layered(existsSync('.env') ? parseEnvFile(readFileSync('.env')) : {}, process.env);
}

/** A later layer wins, unless its value is empty. */
export function layered(...layers: SettingValues[]): SettingValues {
  return Object.fromEntries(layers.flatMap(Object.entries).filter(([, value]) => String(value ?? '').trim() !== ''));
}

export function parseEnvFile(bytes: Buffer): Record<string, string> {
  const text = decode(bytes);
  // dotenv would take the # for the start of a comment, and quietly shorten a password.
  const [, cutShort] =
    /^[ \t]*(?:export +)?(ADMIN_PASSWORD|\w+_URL)[ \t]*=(?:[ \t]*[^\s'"`#](?:[^#\n]*[^\s#])?)?#/m.exec(text) ?? [];
  if (cutShort) throw new SettingError(cutShort, 'in quotes in .env, because it holds a #');
  return parse(text);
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

/** A settings file starts with a byte-order mark or an ASCII character, and either gives UTF-16 away. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  if (first === 0xfe || first === 0) return 'utf-16be';
  return 'utf-8';
}

import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { SettingError } from './setting-error.js';
import type { SettingValues } from './settings.js';

/** The process's environment, over the file `.env` in the working directory. */
export function readEnvironment(): SettingValues {
  return { ...(existsSync('.env') && parseEnvFile(readFileSync('.env'))), ...process.env };
}

export function parseEnvFile(bytes: Buffer): Record<string, string> {
  try {
    // TextDecoder drops a byte-order mark, which would otherwise become part of the first name.
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return parse(text);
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

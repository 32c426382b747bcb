// What DATABASE_URL and CACHE_URL have in common.
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Backend<Kind> {
  readonly kind: Kind | 'module';
  /** An absolute path, a URL or a package name; empty where the kind needs none. */
  readonly location: string;
}

export function split(value: string): [scheme: string, rest: string] {
  const [, scheme = '', rest = ''] = /^(\w+):(.*)$/s.exec(value) ?? [];
  return [scheme.toLowerCase(), rest];
}

/** `//data/x` is refused: it reads as a relative path but is not one. */
export const isPath = (rest: string): boolean => rest !== '' && !/^\/\/(?!\/)/.test(rest);

export const absolute = (rest: string): string =>
  rest.startsWith('///') ? fileURLToPath(`file:${rest}`) : resolve(rest);

const isFile = (value: string): boolean => /^\.\.?[/\\]/.test(value) || isAbsolute(value);

/** Who writes only the name of a back end or its driver has meant a URL, and not a plug-in package of that name. */
const BARE_NAME = /^(memory|file|none|(io)?rediss?|valkey|(better-)?sqlite3?|postgres(ql)?|pg|mysql2?|mariadb)$/i;

export const isModule = (value: string): boolean =>
  isFile(value) || (/^@?[\w.-]+(\/[\w.-]+)*$/.test(value) && !BARE_NAME.test(value));

export const moduleAt = (value: string): Backend<never> => ({
  kind: 'module',
  location: isFile(value) ? resolve(value) : value,
});

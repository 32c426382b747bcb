// What DATABASE_URL and CACHE_URL have in common.
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SettingError } from './setting-error.js';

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

export const isModule = (value: string): boolean => isFile(value) || /^@?[\w.-]+(\/[\w.-]+)*$/.test(value);

export const moduleAt = (value: string): Backend<never> => ({
  kind: 'module',
  location: isFile(value) ? resolve(value) : value,
});

/**
 * The bare name of a database or its driver, such as `redis`, would be taken for the name of a plug-in package.
 * `examples` pairs those names with the URL that was meant.
 */
export function refuseBareName(setting: string, value: string, examples: [names: RegExp, url: string][]): void {
  const url = examples.find(([names]) => names.test(value))?.[1];
  if (url) throw new SettingError(setting, `a URL, such as ${url} (the name alone is no URL)`);
}

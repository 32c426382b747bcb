import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { BlindSpot } from '../graph/blind-spots.js';
import { check } from '../check/check.js';
import type { AnyContainer } from '../inversify/internals.js';
import { messageOf } from '../names.js';
import type { Root } from '../graph/root.js';
import type { Walk } from '../graph/walk.js';
import { UsageError } from './usage-error.js';

/** What `check` and `graph` act on. */
export interface LoadedContainer {
  container: AnyContainer;
  roots?: Root[];
  /** Only what the roots reach decides the exit code. The rest may be meant for a child container. */
  rootsOnly?: boolean;
  highlight?: string[];
  /** A way to fetch services that only this program has. */
  blindSpot?: BlindSpot;
  /** For `check` to print. They do not change the exit code. */
  warnings?: (wiring: Walk) => string[];
}

/** How Node fails on TypeScript: it knows none, or only strips types, or does not take `./a.js` for `./a.ts`. */
const NEEDS_A_LOADER = /ERR_UNKNOWN_FILE_EXTENSION|ERR_UNSUPPORTED_\w*TYPE|ERR_MODULE_NOT_FOUND|SyntaxError/;

/** Exit code 1 is kept for faults, so whatever stops the loading is a wrong call. */
export function failedToLoad(name: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  return new UsageError(`${name} failed to load: ${messageOf(error)}.`, { cause: error });
}

export async function loadContainer(module: string): Promise<LoadedContainer> {
  const { container: given, roots } = await exportsOf(module);
  const container: unknown = await (typeof given === 'function' ? given() : given);
  if (!isContainer(container)) {
    throw new UsageError(
      `${module} must export \`container\`: a Container of Inversify 7.10+ or 8, a promise of one, or a function that gives one. ` +
        'Version 6 offers no way to read its bindings.',
    );
  }
  if (roots === undefined) return { container };
  if (Array.isArray(roots) && roots.length > 0 && roots.every(isRoot)) return { container, roots, rootsOnly: true };
  throw new UsageError(
    `${module} must export \`roots\` as an array of one or more tokens or { token, … } objects, or not at all.`,
  );
}

export async function exportsOf(module: string): Promise<Record<string, unknown>> {
  if (!statSync(module, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file ${module}. Build the project, and name the compiled file.`);
  const exports = (await import(pathToFileURL(module).href).catch((error: NodeJS.ErrnoException | undefined) => {
    if (!/\.[cm]?tsx?$/.test(module) || !NEEDS_A_LOADER.test(`${error?.code} ${error?.name}`)) throw error;
    throw new UsageError(
      `${module} failed to load: ${messageOf(error)}. Node needs help with TypeScript: name the compiled file, ` +
        'or install a loader such as tsx and set NODE_OPTIONS="--import tsx".',
    );
  })) as { default?: object };
  return { ...exports.default, ...exports }; // Node does not find every named export of CommonJS
}

function isContainer(value: unknown): value is AnyContainer {
  try {
    check(value as AnyContainer, []);
    return true;
  } catch {
    return false;
  }
}

function isRoot(root: unknown): root is Root {
  const token = typeof root === 'object' && root !== null && 'token' in root ? root.token : root;
  return ['string', 'symbol', 'function'].includes(typeof token);
}

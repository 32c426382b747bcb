import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ServiceIdentifier } from 'inversify';
import { type AnyContainer, check, formatGraph, graphFormats, inspect } from '../src/wiring/index.js';
import { UsageError } from './usage-error.js';

interface Subject {
  container: AnyContainer;
  roots: ServiceIdentifier[];
  highlight?: string[];
}

export async function checkCommand(module: string | undefined): Promise<number> {
  const { container, roots } = await load(module);
  const faults = check(container, roots);
  if (faults.length === 0)
    console.log(`The wiring is sound: ${inspect(container, roots).services.length} bindings checked.`);
  else console.log([...faults.map(({ message }) => message), `Faults found: ${faults.length}`].join('\n\n'));
  return faults.length === 0 ? 0 : 1;
}

export async function graphCommand(module: string | undefined, name = 'text'): Promise<number> {
  const format = graphFormats.find((known) => known === name);
  if (!format) throw new UsageError(`--format must be one of ${graphFormats.join(', ')}.`);
  const { container, roots, highlight } = await load(module);
  console.log(await formatGraph(inspect(container, roots), format, { highlight }));
  return 0;
}

/** Exit code 1 is kept for faults, so whatever stops the loading is a wrong call. */
function load(module: string | undefined): Promise<Subject> {
  return (module === undefined ? thisApplication() : otherProject(module)).catch((error: Error) => {
    throw new UsageError(error.message);
  });
}

async function thisApplication(): Promise<Subject> {
  const { compose } = await import('../container/compose.js');
  const { readEnvironment } = await import('../src/settings/environment.js');
  const { parseSettings } = await import('../src/settings/settings.js');
  const { container, roots } = await compose(parseSettings(readEnvironment()));
  return { container, roots, highlight: ['Cacheable', 'DatabaseAdapter', 'Renderable'] };
}

async function otherProject(module: string): Promise<Subject> {
  if (!existsSync(module)) throw new Error(`There is no file ${module}.`);
  const { container, roots } = (await import(pathToFileURL(module).href).catch((error: Error) => {
    throw new Error(`${module} failed to load: ${error.message}.`);
  })) as { container?: AnyContainer; roots?: unknown };

  if (!container || !('inspectCurrentPlan' in Object(container))) {
    throw new Error(`${module} must export \`container\`, a Container of Inversify 8.3 or later.`);
  }
  const isToken = (root: unknown): boolean => ['string', 'symbol', 'function'].includes(typeof root);
  if (!Array.isArray(roots) || roots.length === 0 || !roots.every(isToken)) {
    throw new Error(`${module} must export \`roots\`, an array of one or more service identifiers.`);
  }
  return { container, roots: roots as ServiceIdentifier[] };
}

// Holds the layers of docs/architecture.md: what each folder may import, and no cycle between folders.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'rolldown/utils';

const BASE = ['src/contracts', 'src/settings', 'src/models'];
/** A feature names no back end. Of src/cache it takes only these. */
const CACHE_USERS = ['src/cache/cache-handler', 'src/cache/page-cache'];
const WEB = [...BASE, 'src/render', 'src/forms', 'src/http', ...CACHE_USERS];
const PLUGBOARD = [...WEB, 'kit', 'src/cache', 'src/database', 'src/inspector', 'src/app'];
const PROJECT = ['entities', 'feature', 'ormconfig', 'container'];

/** What each part may import, besides its own files. A `feature` is any folder of src/ that is not named here. */
const ALLOWED = {
  kit: [],
  'src/contracts': ['kit'],
  'src/settings': ['src/contracts'],
  'src/models': ['src/contracts'],
  'src/render': ['src/contracts'],
  'src/cache': BASE,
  'src/database': BASE,
  'src/browser': ['src/contracts', 'src/cache'],
  'src/forms': [...BASE, 'src/render'],
  'src/http': [...BASE, 'src/render'],
  'src/inspector': [...WEB, 'kit'],
  'src/app': PLUGBOARD,
  'src/autoloader': ['src/app'],

  entities: BASE,
  feature: [...WEB, 'entities', 'feature'],
  ormconfig: [...PLUGBOARD, 'entities', 'feature'],
  container: [...PLUGBOARD, ...PROJECT],

  'entry point': [...PLUGBOARD, ...PROJECT],
};

/** The kit's folders. Each imports only from those before it, and these two files. */
const KIT = ['inversify', 'graph', 'check', 'dispose', 'testing', 'formats', 'command'];
const KIT_BASE = ['kit/src/names', 'kit/src/graph/graph'];
/** These put the application together, or show it, so they may import from a subfolder such as src/http/koa/. */
const SEE_INSIDE = ['src/app', 'src/inspector', 'entry point'];

/** Whether an import keeps to the rules for the subfolders of the kit, and of a folder in src/. */
function respectsSubfolders(file, target) {
  const [from, to] = [folderOf(file), folderOf(target)];
  if (to !== 'kit') {
    const isInside = to.startsWith('src/') && partOf(to) !== 'feature' && target.split('/').length > 3;
    return !isInside || from === to || SEE_INSIDE.includes(from);
  }
  if (from !== 'kit') return target === `kit/src/${kitEntryFor(file)}`;
  const [own, other] = [file, target].map((path) => KIT.indexOf(path.split('/')[2]));
  return own === -1 || KIT_BASE.includes(target) || (other !== -1 && other <= own);
}

function kitEntryFor(file) {
  if (file.startsWith('bin/')) return 'for-command';
  return file.startsWith('src/testing/') ? 'for-tests' : 'for-application';
}

function folderOf(file) {
  const [top, second, third] = file.split('/');
  if (top === 'bin' || (top === 'src' && (!third || second === 'testing'))) return 'entry point';
  return top === 'src' ? `src/${second}` : top;
}

const partOf = (folder) => (folder.startsWith('src/') && !(folder in ALLOWED) ? 'feature' : folder);
const withoutEnding = (file) => file.replace(/\.[jt]s$/, '');

/** The files that `file` imports, for their values or only for their types. */
function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, text).module;
  const names = [
    ...[...staticImports, ...staticExports.flatMap(({ entries }) => entries)].map((one) => one.moduleRequest?.value),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => text.slice(start + 1, end - 1)),
  ];
  return [...new Set(names)].flatMap((name = '') => {
    if (/^plugboard(\/|$)/.test(name)) return 'src/index';
    return name.startsWith('.') ? withoutEnding(posix.join(posix.dirname(file), name)) : [];
  });
}

/** A way from `folder` back to the first folder of `path`, if there is one. */
function findCycle(edges, folder, path = []) {
  if (path.includes(folder)) return folder === path[0] ? [...path, folder] : undefined;
  for (const next of edges.get(folder) ?? []) {
    const cycle = findCycle(edges, next, [...path, folder]);
    if (cycle) return cycle;
  }
}

const files = ['bin', 'container', 'entities', 'kit/bin', 'kit/src', 'src']
  .filter((folder) => existsSync(folder))
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`.replaceAll('\\', '/')),
  )
  .filter((file) => file.endsWith('.ts'));
const faults = [];
const edges = new Map();

for (const file of [...files, 'ormconfig.ts']) {
  const from = folderOf(withoutEnding(file));
  for (const target of importsOf(file)) {
    const to = folderOf(target);
    const isAllowed = to === from || ALLOWED[partOf(from)].some((one) => one === partOf(to) || one === target);
    if (!isAllowed || !respectsSubfolders(withoutEnding(file), target))
      faults.push(`${file}: it may not import ${target}.`);
    else if (to !== from) edges.set(from, new Set(edges.get(from)).add(to));
  }
}
for (const folder of edges.keys()) {
  const cycle = findCycle(edges, folder);
  if (cycle) faults.push(`These folders import each other: ${cycle.join(' → ')}.`);
}

if (faults.length > 0) {
  console.error(`${faults.join('\n')}\nSee "The layers" in docs/architecture.md.`);
  process.exitCode = 1;
}

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, sidesOf } from '../support/doc-blocks.js';
import { scratchFolder } from '../support/scratch.js';

const pages = [
  'README.md',
  'kit/README.md',
  ...['docs', 'lessons'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`)),
].filter((name) => name.endsWith('.md'));
const blocks = pages.flatMap(blocksOf);
const unindented = (text) => text.replace(/^ +/gm, '');
const run = (...args) =>
  execFileSync(process.execPath, args, { cwd: scratchFolder(), env: { INSPECTOR: 'off' }, encoding: 'utf8' });

test('every block of code in the docs is tied to a file', () => {
  expect(blocks.filter(({ language, kind }) => ['ts', 'js', 'diff'].includes(language) && !kind)).toEqual([]);
});

test.each(blocks.filter(({ kind }) => kind === 'excerpt'))('$page quotes $name as it is', ({ name, code }) => {
  expect(unindented(readFileSync(name, 'utf8'))).toContain(unindented(code));
});

test("the README's rebinding is the one that the tour tries", () => {
  const firstEdit = (page) => sidesOf(blocksOf(page).find(({ kind }) => kind === 'edit'));
  expect(firstEdit('README.md')).toEqual(firstEdit('docs/tour.md'));
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const slugOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsOf = (path) =>
    readFileSync(path, 'utf8')
      .match(/(?<=^#+ ).*/gm)
      .map(slugOf);
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the example in docs/wiring.md prints the fault that the page shows', () => {
  const shown = blocksOf('docs/wiring.md').find(({ code }) => code.startsWith('Captive'));
  expect(run(resolve('examples/dist/check-any-container.js'))).toContain(shown.code);
});

test('the index of the manual links to every page', () => {
  const index = readFileSync('docs/README.md', 'utf8');
  const others = readdirSync('docs').filter((name) => name.endsWith('.md') && name !== 'README.md');
  expect(others.filter((name) => !index.includes(`](${name})`))).toEqual([]);
});

/** Reads the compiler's declarations, since types leave nothing to import. */
function exportsOf(file) {
  const text = readFileSync(file, 'utf8');
  const listed = text.match(/(?<=^export (type )?\{[^}]*)\w+(?=,| \})/gm) ?? [];
  const declared = text.match(/(?<=^export (declare )?(abstract )?(class|const|function|interface|type) )\w+/gm) ?? [];
  const passedOn = text.match(/(?<=^export \* from ').*(?=\.js')/gm) ?? [];
  return [...listed, ...declared, ...passedOn.flatMap((path) => exportsOf(join(dirname(file), `${path}.d.ts`)))];
}

test.each(['src/index', 'src/testing/index', 'kit/src/wiring'])(
  'docs/library.md has every export of %s',
  async (entry) => {
    const names = exportsOf(`dist/${entry}.d.ts`);
    const inCode = readFileSync('docs/library.md', 'utf8')
      .match(/``.*?``|`.*?`/g)
      .join(' ')
      .match(/\w+/g);

    expect(names).toEqual(expect.arrayContaining(Object.keys(await import(resolve(`${entry}.ts`)))));
    expect(names.filter((name) => !inCode.includes(name))).toEqual([]);
  },
);

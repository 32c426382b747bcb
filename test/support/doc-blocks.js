// A comment before a code block in the docs ties it to something that can be checked:
//   excerpt: PATH   it stands in that file          write: PATH   the reader saves it as that file
//   edit: PATH      the reader applies this diff    output: NAME  a test produces it
//   run: commands   the reader runs these
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function blocksOf(page) {
  const blocks = readFileSync(page, 'utf8').matchAll(/(?:<!-- (\w+): (\S+) -->\s+)?^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].map(([, kind, name, language, code]) => ({ page, kind, name, language, code }));
}

/** The text before and after a diff. */
export function sidesOf({ code }) {
  const lines = code.trimEnd().split('\n');
  return ['+', '-'].map((other) =>
    lines
      .filter((line) => !line.startsWith(other))
      .map((line) => line.slice(1))
      .join('\n'),
  );
}

/** Does what the block tells the reader to do, in a copy of the project. */
export function follow(project, block) {
  if (block.kind === 'edit') return project.edit(block.name, ...sidesOf(block));
  const path = join(project.folder, block.name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, block.code);
}

export function undo(project, block) {
  project.edit(block.name, ...sidesOf(block).reverse());
}

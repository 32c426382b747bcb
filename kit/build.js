// Compiles the kit twice, with the TypeScript of the repository's root. CommonJS Jest cannot load an ES module, and
// Inversify 8 is nothing else, so neither build could serve both.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

rmSync(here('dist'), { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.cjs.json']) {
  const tsc = here('../node_modules/typescript/bin/tsc');
  // Comments stay only in the type declarations, where an editor shows them.
  for (const flags of [['--emitDeclarationOnly'], ['--removeComments', '--declaration', 'false']]) {
    execFileSync(process.execPath, [tsc, '--project', here(project), ...flags], { stdio: 'inherit' });
  }
}
writeFileSync(here('dist/cjs/package.json'), '{ "type": "commonjs" }\n');

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Tables } from './orm-options.js';

/** The files are read as text, because Node cannot import TypeScript with decorators. */
const DECLARATIONS = {
  entities: /^@(?:Child|View)?Entity\(.*?\bexport class (\w+)/gms,
  migrations: /^export class (\w+\d{13})\b/gm,
};

/** A message for each entity and migration in the folder `entities` that is not listed, with the lines to add. */
export function unlistedClasses(tables: Tables): string[] {
  const paths = existsSync('entities') ? readdirSync('entities', { recursive: true, encoding: 'utf8' }) : [];
  const files = paths.filter((path) => path.endsWith('.ts')).map((path) => path.replaceAll('\\', '/'));

  return (['entities', 'migrations'] as const).flatMap((list) => {
    const listed: unknown[] = Object.values(tables[list] ?? []);
    if (listed.some((one) => typeof one === 'string')) return []; // a pattern of files, which TypeORM searches itself
    return files.sort().flatMap((file) =>
      Array.from(readFileSync(`entities/${file}`, 'utf8').matchAll(DECLARATIONS[list]), ([, name]) => name)
        .filter((name) => !listed.some((one) => (one as { name?: string }).name === name))
        .map(
          (name) =>
            `entities/${file} is not listed. In entities/index.ts, put ${name} last in \`${list}\`, and add:\n` +
            `import { ${name} } from './${file.replace(/ts$/, 'js')}';`,
        ),
    );
  });
}

import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { HttpError } from './http-error.js';
import { packageFile } from './package-file.js';
import type { Context } from './route.js';
import { checkConditions } from './versions.js';

/** The server's own modules that the scripts in src/browser/ import. */
const SHARED_WITH_SERVER = ['cache/local-cache.js', 'cache/cache-entry.js', 'contracts/cacheable.js'];

export class AssetController {
  async send(ctx: Context): Promise<void> {
    const { name = '' } = ctx.params;
    const folder = folderOf(name);
    const content = folder && (await readFile(packageFile(`${folder}/${name}`)).catch(() => undefined));
    if (!content) throw new HttpError(404, 'There is no such file.');

    ctx.type = extname(name);
    const tag = hash('sha256', content);
    if (checkConditions(ctx, tag)) ctx.body = content;
    ctx.etag = tag;
  }
}

/** Serves all of public/ and src/browser/, and what those scripts import. No name can hold `..`. */
function folderOf(name: string): string | undefined {
  if (/^browser\/[\w-]+\.js$/.test(name) || SHARED_WITH_SERVER.includes(name)) return 'dist/src';
  return /^[\w-]+\.\w+$/.test(name) ? 'public' : undefined;
}

import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { HttpError } from './http-error.js';
import { packageFile } from './package-file.js';
import type { Context } from './route.js';
import { checkConditions } from './versions.js';

/** The server's own modules that the scripts in src/browser/ import. */
const SHARED_WITH_SERVER = ['cache/local-cache.js', 'cache/cache-entry.js', 'contracts/cacheable.js'];

/** Such as `images/logo.min.svg`. No part starts with a dot, so it names no hidden file and no folder above. */
const FILE_NAME = /^([\w-]+\/)*[\w-]+(\.[\w-]+)+$/;

/** Serves Plugboard's own files, and then those of the folder `public/` in the working directory. */
export class AssetController {
  async send(ctx: Context): Promise<void> {
    const { name = '' } = ctx.params;
    const content = FILE_NAME.test(name) && ((await read(plugboardsFile(name))) ?? (await read(`public/${name}`)));
    if (!content) throw new HttpError(404, 'There is no such file.');

    ctx.type = extname(name);
    const tag = hash('sha256', content);
    if (checkConditions(ctx, tag)) ctx.body = content;
    ctx.etag = tag;
  }
}

/** Plugboard's own public/, its src/browser/, and what those scripts import. */
function plugboardsFile(name: string): string {
  const isScript = /^browser\/[\w-]+\.js$/.test(name) || SHARED_WITH_SERVER.includes(name);
  return packageFile(`${isScript ? 'dist/src' : 'public'}/${name}`);
}

const read = (path: string): Promise<Buffer | undefined> => readFile(path).catch(() => undefined);

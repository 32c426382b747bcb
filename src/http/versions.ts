// Conditional requests (RFC 9110, section 13). A record's version is its ETag.
import type { Context } from 'koa';
import { HttpError } from './http-error.js';

interface Versioned {
  version: number;
}

export function sendVersioned(ctx: Context, record: Versioned): void {
  // A write was held to its conditions before it was made.
  if (!isRead(ctx) || checkConditions(ctx, String(record.version))) ctx.response.body = record;
  ctx.res.setHeader('etag', `"${record.version}"`);
}

/**
 * Throws a 412, or sets 304 and gives `false`. `tag` is the current ETag without its quotes, if there is one.
 * `ctx.fresh` would not do: it ignores If-None-Match beside `Cache-Control: no-cache`, which fetch sends with it.
 */
export function checkConditions(ctx: Context, tag?: string): boolean {
  const { 'if-match': match, 'if-none-match': noneMatch } = ctx.request.headers;
  if (match !== undefined && !listsTag(match, tag))
    throw new HttpError(412, 'If-Match must hold the current ETag with its quotes, such as "1".');
  if (noneMatch === undefined || !listsTag(noneMatch, tag)) return true;
  if (!isRead(ctx)) throw new HttpError(412, 'If-None-Match matches what is here, so nothing was changed.');
  ctx.status = 304;
  return false;
}

/** The versions that `If-Match` allows; `undefined` if it allows any. */
export function expectedVersions(ctx: Context): number[] | undefined {
  const header = ctx.headers['if-match'];
  if (header === undefined || header === '*') return undefined;
  return tagsOf(header).flatMap((tag) => (/^[1-9]\d{0,9}$/.test(tag) ? [Number(tag)] : []));
}

/** The versions that a write may replace. It reads the record only for conditions that a list cannot express. */
export async function replaceableVersions(ctx: Context, read: () => Promise<Versioned>): Promise<number[] | undefined> {
  const expected = expectedVersions(ctx);
  if (ctx.headers['if-none-match'] === undefined && expected?.length !== 0) return expected;
  const { version } = await read();
  checkConditions(ctx, String(version));
  return [version];
}

const isRead = ({ request }: Context): boolean => request.method === 'GET' || request.method === 'HEAD';

const listsTag = (header: string, tag?: string): boolean => header === '*' || tagsOf(header).some((one) => one === tag);

/** A proxy that compresses turns "1" into W/"1" or "1-gzip". Each still names exactly one version. */
function tagsOf(header: string): string[] {
  return [...header.matchAll(/"([^"]*)"/g)].map(([, tag = '']) => tag.replace(/-(gzip|br|zstd|deflate)$/, ''));
}

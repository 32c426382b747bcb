// A record's version is its ETag.
import type { Context } from 'koa';

export function sendVersioned(ctx: Context, record: { version: number }): void {
  const etag = `"${record.version}"`;
  ctx.set('ETag', etag);
  // Not ctx.fresh: it ignores If-None-Match beside `Cache-Control: no-cache`, which fetch adds to every such request.
  const held = ctx.method === 'GET' || ctx.method === 'HEAD' ? tagsOf(ctx.headers['if-none-match']) : [];
  if (held.some((tag) => tag === '*' || tag === etag || tag === `W/${etag}`)) ctx.status = 304;
  else ctx.body = record;
}

/** The versions that `If-Match` allows; `undefined` if it allows any. */
export function expectedVersions(ctx: Context): number[] | undefined {
  const header = ctx.headers['if-match'];
  if (header === undefined || header === '*') return undefined;
  return tagsOf(header).flatMap((tag) => (/^"[1-9]\d{0,9}"$/.test(tag) ? [Number(tag.slice(1, -1))] : []));
}

const tagsOf = (header: string | undefined): string[] => header?.split(',').map((tag) => tag.trim()) ?? [];

// A record's version is its ETag.
import type { Context } from 'koa';
import { HttpError } from './http-error.js';

export function sendVersioned({ request, response }: Context, record: { version: number }): void {
  const etag = `"${record.version}"`;
  response.set('ETag', etag);
  // Not ctx.fresh: it ignores If-None-Match beside `Cache-Control: no-cache`, which fetch adds to every such request.
  const held = request.method === 'GET' || request.method === 'HEAD' ? tagsOf(request.headers['if-none-match']) : [];
  if (held.some((tag) => tag === '*' || tag === etag || tag === `W/${etag}`)) response.status = 304;
  else response.body = record;
}

/** The versions that `If-Match` allows; `undefined` if it allows any. */
export function expectedVersions(ctx: Context): number[] | undefined {
  const header = ctx.headers['if-match'];
  if (header === undefined || header === '*') return undefined;
  if (!header.includes('"')) throw new HttpError(412, 'If-Match must hold an ETag with its quotes, such as "1".');
  return tagsOf(header).flatMap((tag) => (/^"[1-9]\d{0,9}"$/.test(tag) ? [Number(tag.slice(1, -1))] : []));
}

const tagsOf = (header: string | undefined): string[] => header?.split(',').map((tag) => tag.trim()) ?? [];

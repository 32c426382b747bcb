import { isUtf8 } from 'node:buffer';
import { finished } from 'node:stream';
import type { Context } from 'koa';
import { bodyLimitOf, tooLarge } from './guard/body-limit.js';
import { HttpError } from './http-error.js';
import { type Parameters, parseUrlEncoded } from './parameters.js';

const MAX_DEPTH = 16;

export async function readJson(ctx: Context): Promise<Record<string, unknown>> {
  const text = await readText(ctx, 'application/json');
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw new HttpError(400, 'The body is not valid JSON.');
  }
  if (isDeeperThan(MAX_DEPTH, body))
    throw new HttpError(400, `The body must not nest deeper than ${MAX_DEPTH} levels.`);
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new HttpError(422, 'The body must be a JSON object.');
  return body as Record<string, unknown>;
}

export async function readForm(ctx: Context): Promise<Parameters> {
  return parseUrlEncoded(await readText(ctx, 'application/x-www-form-urlencoded'), 415);
}

/** Middleware that listens to the body starts its flow, and a controller that is still being built would miss it. */
export function pauseFlowingBody({ req, res }: Context): (() => void) | undefined {
  if (!req.readableFlowing) return undefined;
  const resume = (): void => void req.resume();
  req.pause();
  res.once('finish', resume); // in case the controller cannot be built
  return resume;
}

const notUtf8 = (): HttpError => new HttpError(415, 'The body must be in UTF-8.');

/** Stricter than the usual body parsers, which put U+FFFD for bytes that are not UTF-8 and so store garbled names. */
async function readText(ctx: Context, type: string): Promise<string> {
  const contentType = ctx.get('Content-Type').toLowerCase();
  const [given, ...parameters] = contentType.split(';').map((part) => part.trim());
  const charsets = parameters.filter((part) => part.startsWith('charset'));
  const encoding = ctx.get('Content-Encoding').toLowerCase() || 'identity';
  if (given !== type) throw new HttpError(415, `The Content-Type must be ${type}.`);
  if (encoding !== 'identity') throw new HttpError(415, 'The body must not be compressed.');
  if (!charsets.every((charset) => /^charset="?utf-?8"?$/.test(charset))) throw notUtf8();

  const wasTouched = ctx.req.readableDidRead;
  const { rawBody } = (ctx.request ?? {}) as { rawBody?: unknown };
  if (wasTouched && typeof rawBody === 'string') {
    // A body parser came first and kept the text. Its bytes are gone, so U+FFFD is the only sign of a wrong encoding.
    if (rawBody.includes('\uFFFD')) throw notUtf8();
    return rawBody;
  }

  const bytes = await readBytes(ctx);
  if (wasTouched && bytes.length < (Number(ctx.get('Content-Length')) || 1))
    throw new HttpError(
      500,
      'The body was already read. Keep middleware that reads it off this route, and read it once.',
    );
  if (!isUtf8(bytes)) throw notUtf8();
  return bytes.toString().replace(/^\uFEFF/, '');
}

/** It counts for itself too, since middleware may have put another stream, such as an unzipped one, in `ctx.req`. */
function readBytes(ctx: Context): Promise<Buffer> {
  const { req } = ctx;
  const limit = bodyLimitOf(ctx);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    req.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit) reject(tooLarge(limit));
      else chunks.push(chunk);
    });
    finished(req, (error) => {
      if (!error) resolve(Buffer.concat(chunks));
      else reject(error instanceof HttpError ? error : new HttpError(400, 'The body did not arrive whole.'));
    });
  });
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
}

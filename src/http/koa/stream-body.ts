// Koa pipes a stream to the client and drops the connection if it fails, even before its first byte.
import { finished, PassThrough, pipeline, Readable, Stream } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import type Koa from 'koa';
import { HttpCaller } from '../http-caller.js';

const WITHOUT_BODY = [204, 205, 304];

/** The streams that have been a response's body. Middleware such as koa-compress pipes one into the next. */
const streamsOf = new WeakMap<Koa.BaseResponse, Readable[]>();

/** Listens to a stream from the moment that it becomes the body: an error with no listener would end the process. */
export function watchIfStream(response: Koa.Response, body: unknown): void {
  if (!isNodeStream(body)) return;
  streamsOf.set(response, [...(streamsOf.get(response) ?? []), body.on('error', () => {})]);
}

/** If the body is a stream, sends it once it has its first bytes. Until then a failure can get a proper error answer. */
export function sendIfStream(ctx: Koa.Context): Promise<void> | undefined {
  const { body } = ctx.response;
  if (typeof body !== 'object') return undefined;
  const isStream =
    isNodeStream(body) || body instanceof ReadableStream || body instanceof Blob || body instanceof Response;
  if (!isStream || ctx.respond === false || ctx.method === 'HEAD' || WITHOUT_BODY.includes(ctx.status))
    return undefined;
  return ctx.writable ? send(ctx, isNodeStream(body) ? body : toNodeStream(body)) : undefined;
}

/** It leaves `ctx.body` as it is, because the action may still use its stream through that. */
async function send(ctx: Koa.Context, source: Readable): Promise<void> {
  // It holds the first bytes back. It also fails on a chunk that is an object, where `res.write` would end the process.
  const output = source.pipe(new PassThrough({ writableObjectMode: true, writableHighWaterMark: 1 }));
  void new HttpCaller(ctx).finished().then(() => [source, output].forEach((stream) => stream.destroy?.()));
  const feeding = streamsOf.get(ctx.response)?.filter((stream) => stream.listenerCount('data') > 0) ?? [];

  await new Promise<void>((resolve, reject) => {
    let fail: (error: Error) => void = reject;
    output.once('readable', () => {
      fail = (error) => {
        ctx.flushHeaders(); // the answer has begun, so it is too late for another
        ctx.onerror(error);
      };
      resolve();
    });
    for (const stream of new Set([...feeding, source, output]))
      finished(stream, { writable: false }, (error) => {
        // When the client goes away, the streams are destroyed. That is no failure of theirs.
        if (error && ctx.writable) fail(error);
        else if (error || stream === output) resolve();
      });
  });
  if (ctx.respond === false || !ctx.writable) return;
  ctx.respond = false;
  pipeline(output, ctx.res, (error) => error && ctx.onerror(error));
}

function toNodeStream(body: ReadableStream | Blob | Response): Readable {
  const source = body instanceof Blob ? body.stream() : body instanceof Response ? body.body : body;
  return source ? Readable.fromWeb(source as WebStream) : Readable.from([]);
}

/** Streams from npm packages may not extend Node's class. */
function isNodeStream(body: unknown): body is Readable {
  if (typeof body !== 'object' || body === null) return false;
  return body instanceof Stream || (typeof (body as Readable).pipe === 'function' && 'readableObjectMode' in body);
}

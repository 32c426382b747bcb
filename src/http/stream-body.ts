// Koa pipes a stream to the client and drops the connection if it fails, even before its first byte.
import { finished, PassThrough, Readable, Stream } from 'node:stream';
import type { ReadableStream as WebStream } from 'node:stream/web';
import type Koa from 'koa';

const WITHOUT_BODY = [204, 205, 304];

/** The streams that have been a response's body. Middleware such as koa-compress pipes one into the next. */
const streamsOf = new WeakMap<Koa.BaseResponse, Readable[]>();

/** Listens to a stream from the moment that it becomes the body: an error with no listener would end the process. */
export function trackStreams(koa: Koa): void {
  const koaResponse = Object.getPrototypeOf(koa.response) as object;
  const inherited = Object.getOwnPropertyDescriptor(koaResponse, 'body') as { set(body: unknown): void };
  Object.defineProperty(koa.response, 'body', {
    ...inherited,
    set(this: Koa.Response, body: unknown) {
      if (isNodeStream(body)) streamsOf.set(this, [...(streamsOf.get(this) ?? []), body.on('error', () => {})]);
      inherited.set.call(this, body);
    },
  });
}

/** If the body is a stream, waits for its first bytes. Until then a failure can still get a proper error answer. */
export function waitForStream(ctx: Koa.Context): Promise<void> | undefined {
  const { body } = ctx.response;
  if (typeof body !== 'object') return undefined;
  const isStream =
    isNodeStream(body) || body instanceof ReadableStream || body instanceof Blob || body instanceof Response;
  if (!isStream || ctx.respond === false || ctx.method === 'HEAD' || WITHOUT_BODY.includes(ctx.status))
    return undefined;
  return ctx.writable ? firstBytes(ctx, body) : undefined;
}

async function firstBytes(ctx: Koa.Context, body: Readable | ReadableStream | Blob | Response): Promise<void> {
  const length = ctx.res.getHeader('Content-Length');
  const source = isNodeStream(body) ? body : (ctx.body = toNodeStream(body));
  // It holds the first bytes back. It also fails on a chunk that is an object, where `res.write` would end the process.
  const output = (ctx.body = source.pipe(new PassThrough({ writableObjectMode: true, writableHighWaterMark: 1 })));
  if (length !== undefined) ctx.res.setHeader('Content-Length', length); // Koa forgets it when the body changes

  const inUse = (stream: Readable): boolean => stream === output || stream.listenerCount('data') > 0;
  await new Promise<void>((resolve, reject) => {
    let fail: (error: Error) => void = reject;
    output.once('readable', () => {
      fail = (error) => {
        ctx.flushHeaders(); // Koa has the stream by now, so it is too late for another answer
        ctx.onerror(error);
      };
      resolve();
    });
    for (const stream of streamsOf.get(ctx.response)?.filter(inUse) ?? [])
      finished(stream, { writable: false }, (error) => {
        // When the client goes away, Koa destroys the streams. That is no failure of theirs.
        if (error && ctx.writable) fail(error);
        else if (error || stream === output) resolve();
      });
  });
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

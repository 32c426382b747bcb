import type { Context } from 'koa';
import type { ScopeRunner } from '../../contracts/scope-runner.js';
import { Layout } from '../../render/layout.js';
import { HttpCaller } from '../http-caller.js';
import { type KoaError, type Problem, problemPage } from './problem.js';

/** These say how to read a body, so only the answer that is really sent may set them. */
const BODY_FORMAT = /^(content-(type|length|encoding)|transfer-encoding|trailer)$/i;
/** These describe the answer that was meant to go out, or tell a cache or a proxy what to do with it. */
const ABOUT_THE_LOST_ANSWER =
  /^(content-(?!security-policy).*|etag|last-modified|accept-ranges|(repr-)?digest|expires|.*cache-control|surrogate-.*|refresh|x-accel-.*|x-sendfile)$/;

/** Sends JSON to a program, and a page to a person. `bare` is a layout with none of the bound links and elements. */
export async function sendErrorAnswer(
  ctx: Context,
  problem: Problem,
  headers: KoaError['headers'],
  scopes: ScopeRunner,
  bare: Layout,
): Promise<void> {
  const isJson = isFromProgram(ctx);
  const body = isJson ? JSON.stringify(problem) : await renderPage(ctx, problem, scopes, bare);
  if (ctx.headerSent) return;

  removeStaleHeaders(ctx, problem.status);
  ctx.status = problem.status;
  if (problem.status === 503 && !ctx.res.hasHeader('Retry-After')) ctx.set('Retry-After', '2');
  ctx.type = isJson ? 'application/problem+json' : 'html';
  ctx.body = body;
  try {
    for (const [name, value] of Object.entries(headers ?? {})) if (!BODY_FORMAT.test(name)) ctx.set(name, value);
  } finally {
    ctx.res.end(body); // also if Node refuses one of those headers
  }
}

/** Koa removes every header. Here the others stay: the security headers, CORS, and an AccessCheck's `WWW-Authenticate`. */
function removeStaleHeaders(ctx: Context, status: number): void {
  const isStale = (name: string): boolean => {
    if (name === 'cache-control') return ctx.response.get(name) !== 'no-store';
    if (name === 'set-cookie' || name === 'location') return status >= 500; // they tell of work that has failed
    return BODY_FORMAT.test(name) || ABOUT_THE_LOST_ANSWER.test(name);
  };
  for (const name of ctx.res.getHeaderNames().filter(isStale)) ctx.remove(name);
}

async function renderPage(ctx: Context, problem: Problem, scopes: ScopeRunner, bare: Layout): Promise<string> {
  try {
    const view = (ctx.state.problemView ?? problemPage) as typeof problemPage;
    const wrap = (layout: Layout): string => layout.wrap(view(problem));
    // Whoever the guard turned away sees none of the bound elements. Nor are they built for a client that has left.
    const isShown = ctx.state.admitted && ctx.writable;
    return isShown ? await scopes.run(Layout, wrap, new HttpCaller(ctx)) : wrap(bare);
  } catch {
    return bare.wrap(problemPage(problem)); // one of the elements is what failed
  }
}

/** A browser's links and forms use only GET and POST, and do not lead to these addresses. */
function isFromProgram({ method, url }: Context): boolean {
  if (!['GET', 'HEAD', 'POST'].includes(method)) return true;
  const [path = ''] = url.split('?'); // `ctx.path` throws on some of what the guard refuses
  const isJsonFile = path.startsWith('/') && path.endsWith('.json');
  return isJsonFile || /^\/(api|livez|readyz)(\/|$)/.test(path);
}

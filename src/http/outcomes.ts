import type { Context, Middleware } from 'koa';
import type { Logger } from '../contracts/logger.js';
import type { ScopeRunner } from '../contracts/scope-runner.js';
import { Layout } from '../render/layout.js';
import { HttpCaller, requestIdOf } from './http-caller.js';
import { type Problem, problemOf, problemPage } from './problem.js';
import type { Route } from './route.js';

/** The outermost middleware: it turns any error into an answer, and logs how each request ended. */
export function outcomes(logger: Logger, scopes: ScopeRunner): Middleware {
  // With `in`, because a stub answers to the name of any method.
  const logsRequests = !('isLevelEnabled' in logger) || (logger.isLevelEnabled?.('info') ?? true);
  return async (ctx, next) => {
    const start = logsRequests ? performance.now() : 0;
    try {
      await next();
    } catch (error) {
      const problem = problemOf(error);
      if (problem.status >= 500) {
        problem.requestId = requestIdOf(ctx);
        // The stack alone: an error's other properties may hold what a user sent.
        const stack = error instanceof Error ? error.stack : typeof error;
        logger.error({ ...summary(ctx), status: problem.status, stack }, 'request failed');
      }
      await send(ctx, problem, scopes);
    }
    if (!logsRequests) return;
    logger.info({ ...summary(ctx), status: ctx.status, ms: Math.round(performance.now() - start) }, 'request');
  };
}

/** The route's pattern stands for the URL, which may hold a name that someone searched for. */
function summary(ctx: Context): object {
  return { requestId: requestIdOf(ctx), method: ctx.method, route: (ctx.state.route as Route | undefined)?.path };
}

async function send(ctx: Context, problem: Problem, scopes: ScopeRunner): Promise<void> {
  ctx.status = problem.status;
  if (problem.status === 503) ctx.set('Retry-After', '2');
  if (isFromProgram(ctx)) {
    ctx.type = 'application/problem+json';
    ctx.body = JSON.stringify(problem);
    return;
  }
  const bare = new Layout([], []);
  ctx.type = 'html';
  try {
    const view = (ctx.state.problemView ?? problemPage) as typeof problemPage;
    // Whoever the guard turned away sees none of the bound elements.
    const wrap = (layout: Layout): string => layout.wrap(view(problem));
    ctx.body = ctx.state.admitted ? await scopes.run(Layout, wrap, new HttpCaller(ctx)) : wrap(bare);
  } catch {
    ctx.body = bare.wrap(problemPage(problem)); // one of the elements is what failed
  }
}

/** A browser's links and forms use only GET and POST, and do not lead to these addresses. */
function isFromProgram({ method, url }: Context): boolean {
  if (!['GET', 'HEAD', 'POST'].includes(method)) return true;
  const [path = ''] = url.split('?'); // `ctx.path` throws on some of what the guard refuses
  const isJsonFile = path.startsWith('/') && path.endsWith('.json');
  return isJsonFile || ['/api/', '/livez', '/readyz'].some((start) => `${path}/`.startsWith(start));
}

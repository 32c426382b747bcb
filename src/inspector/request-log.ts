import type { Context, Next } from 'koa';
import { problemOf } from '../http/errors/problem.js';
import type { Route } from '../http/route.js';
import { type Call, flatten, recordCalls } from './tracing.js';

const KEPT = 50;
const TIMING_NAMES: [Call['contract'], string][] = [
  ['Cacheable', 'cache'],
  ['DatabaseAdapter', 'db'],
  ['DataSource', 'db'],
  ['Renderable', 'render'],
];

export interface TracedRequest {
  method: string;
  /** Stands for the URL, which may hold what a user typed. */
  route: Route | undefined;
  status: number;
  ms: number;
  calls: Call[];
}

export class RequestLog {
  /** Newest first. */
  readonly requests: TracedRequest[] = [];

  async record(ctx: Context, next: Next): Promise<void> {
    if (ctx.path.startsWith('/assets/')) return next(); // they would crowd out the rest
    const start = performance.now();
    let failure: number | undefined;
    const work = (): Promise<void> =>
      next().catch((error: unknown) => {
        failure = problemOf(error).status;
        throw error;
      });

    await recordCalls(work, (calls) => {
      const route = ctx.state.route as Route | undefined;
      const ms = performance.now() - start;
      this.requests.unshift({ method: ctx.method, route, status: failure ?? ctx.status, ms, calls });
      this.requests.splice(KEPT);
      ctx.set('Server-Timing', [...totals(flatten(calls)), `total;dur=${ms.toFixed(2)}`].join(', '));
    });
  }
}

function totals(calls: Call[]): string[] {
  return TIMING_NAMES.flatMap(([contract, name]) => {
    const own = calls.filter((call) => call.contract === contract);
    const total = own.reduce((sum, { ms }) => sum + ms, 0);
    return own.length > 0 ? [`${name};dur=${total.toFixed(2)};desc="${contract} x${own.length}"`] : [];
  });
}

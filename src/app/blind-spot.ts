import type { Node } from '../../kit/src/for-application.js';
import { CurrentRequest } from '../contracts/current-request.js';
import { ScopeRunner } from '../contracts/scope-runner.js';
import { ErrorHandler } from '../http/errors/error-handler.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { runsJobs } from './idle-timers.js';

/** Says how a service of an application may fetch others that the wiring check cannot see. */
export function blindSpot(node: Node, usual: string | undefined): string | undefined {
  const { token, kind } = node.binding;
  // These run the controllers and the layout, which are checked.
  if (token === KoaFactory || token === ErrorHandler) return undefined;
  // Plugboard's own bindings of these use their context only to find the current scope.
  if ((token === ScopeRunner || token === CurrentRequest) && kind === 'resolved') return undefined;
  if (runsJobs(node) && node.later.length === 0) return 'it is given ScopeRunner. List its jobs in `static resolves`.';
  return usual;
}

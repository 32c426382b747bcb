import { nameOf, type Node, type Walk } from '../../kit/src/for-application.js';
import { ScopeRunner } from '../contracts/scope-runner.js';

/**
 * A warning for each class that would start jobs, but that nothing asks the container for. At a start, call it once
 * the roots are built, because a factory may have fetched such a class.
 */
export function idleTimers({ nodes }: Walk): string[] {
  const reached = new Set(nodes.filter((node) => !node.unreached).map(({ binding }) => binding));
  const idle = nodes.filter((node) => !reached.has(node.binding) && !node.binding.built() && isTimer(node));
  return [...new Set(idle.map(({ binding }) => nameOf(binding.token)))].map(
    (name) => `${name} will never start, because nothing asks for it. Add it to extraRoots in the config.`,
  );
}

export function runsJobs({ needs }: Node): boolean {
  return needs.some(({ request }) => request.token === ScopeRunner);
}

function isTimer(node: Node): boolean {
  const { scope, hasStartHook } = node.binding;
  // Any other class is made for one use, as a job is. So `extraRoots` would start nothing.
  const mayStart = scope === 'singleton' || (scope === 'transient' && hasStartHook);
  return node.later.length > 0 || (mayStart && runsJobs(node));
}

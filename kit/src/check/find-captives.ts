import { reachable, wayTo } from '../graph/reachable.js';
import { fault, listOf, stepOf, stepsTo, tokenOf, type Finding } from './fault.js';
import { keyMaker } from '../names.js';
import type { Node, Walk } from '../graph/walk.js';

/** Finds each pair of a lasting service and a request-scoped one that it reaches through transients and aliases. */
export function findCaptives({ nodes }: Walk): Finding[] {
  // Request-scoped services, and whatever hands one on. Searching only these keeps a sound graph's check linear.
  const perRequest = nodes.filter((node) => node.binding.scope === 'request');
  const leadToRequestScope = reachable(perRequest, (node) => node.dependents.filter((one) => !isSingleton(one)));

  const keyOf = keyMaker();
  const findings = new Map<string, Finding>();
  for (const holder of nodes.filter((node) => isSingleton(node) || ownCureOf(node))) {
    const isCaptive = (node: Node): boolean => node !== holder && node.binding.scope === 'request';
    const held = reachable([holder], (node) =>
      isCaptive(node) ? [] : node.targets.filter((one) => leadToRequestScope.has(one)),
    );
    for (const captive of [...held.keys()].filter(isCaptive)) {
      const key = keyOf(holder.binding, captive.binding);
      const chain = wayTo(captive, (step) => held.get(step));
      if (!findings.has(key)) findings.set(key, captiveFinding(holder, captive, chain));
    }
  }
  return [...findings.values()];
}

function isSingleton(node: Node): boolean {
  return node.binding.scope === 'singleton';
}

/** A class that is kept for ever whatever its scope says so in `static outlivesRequests`, whose text is the cure. */
function ownCureOf({ binding }: Node): string | undefined {
  const cure: unknown = binding.type && Reflect.get(binding.type, 'outlivesRequests');
  return typeof cure === 'string' ? cure : undefined;
}

function captiveFinding(holder: Node, captive: Node, chain: Node[]): Finding {
  const lifeOf = (node: Node): string =>
    node === holder && !isSingleton(node) ? 'outlives requests' : (node.binding.scope ?? 'alias');
  const steps = [...stepsTo(holder.parent), ...chain.map((node) => stepOf(node, lifeOf(node)))];
  const harm = `${tokenOf(holder)} would keep the first request's ${tokenOf(captive)} for ever.`;
  const cure = cureFor(holder, chain);
  return { fault: fault('captive', steps, `${harm} ${cure}`), at: holder, isWarning: !isSingleton(holder) };
}

/** Shortening the holder's life alone would only pass the captive up to whatever keeps the holder. */
function cureFor(holder: Node, chain: Node[]): string {
  const above = [...reachable([holder], (node) => node.dependents).keys()];
  const ownCure = [...above, ...chain].map(ownCureOf).find(Boolean);
  if (ownCure) return ownCure;

  const singletons = above.filter((node) => isSingleton(node) && node.binding !== holder.binding);
  const others = [...new Set(singletons.map(tokenOf))];
  const likewise = others.length > 0 ? `, and likewise the singletons that hold it: ${listOf(others)}` : '';
  return `Bind ${tokenOf(holder)} in request or transient scope${likewise}.`;
}

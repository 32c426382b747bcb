import { parse, type Token } from 'path-to-regexp';
import type { Route } from './route.js';

/** Stands for any value of a parameter. No route has it in its fixed text, so only a parameter can match it. */
const ANY = '\0';
const MANY_SEGMENTS = Array(20).fill(ANY).join('/');

/** Gives a message for each route that is never used, because earlier ones take all of its requests. */
export function findHiddenRoutes(entries: { route: Route; regexp: RegExp }[]): string[] {
  return entries.flatMap(({ route }, index) => {
    const earlier = entries.slice(0, index).filter((entry) => entry.route.method === route.method);
    const takers = examplesOf(parse(route.path).tokens).map((path) => earlier.find(({ regexp }) => regexp.test(path)));
    if (!takers.every((taker) => taker !== undefined)) return [];
    const names = [...new Set(takers)].map((taker) => describe(taker.route)).join(' and ');
    return `${describe(route)} is never used, because it comes after ${names}. The first route that fits is used, so change its path or bind it earlier.`;
  });
}

/** One path for each form that a pattern can take: with and without an optional part, with a short and a long wildcard. */
function examplesOf([token, ...rest]: Token[]): string[] {
  if (!token) return [''];
  const endings = examplesOf(rest);
  return formsOf(token).flatMap((start) => endings.map((ending) => start + ending));
}

function formsOf(token: Token): string[] {
  if (token.type === 'text') return [token.value];
  if (token.type === 'group') return ['', ...examplesOf(token.tokens)];
  return token.type === 'param' ? [ANY] : [ANY, MANY_SEGMENTS];
}

const describe = ({ method, path, controller, action }: Route): string =>
  `${method} ${path} (${controller.name}.${action})`;

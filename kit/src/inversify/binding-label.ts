import { closureVariables } from './closure-variables.js';
import type { Label } from '../graph/graph.js';
import type { Binding } from './internals.js';

/** The functions that `whenNamed` and `whenTagged` make. The variables have other names in a minified copy. */
const NAMED = /^\(?([\w$]+)\)?\s*=>\s*\1\.name\s*===\s*([\w$]+)$/;
const TAGGED = /^\(?([\w$]+)\)?\s*=>\s*\1\.tags\.has\(([\w$]+)\)\s*&&\s*\1\.tags\.get\(\2\)\s*===\s*([\w$]+)$/;

const known = new WeakMap<object, Label>();

/** The name or tag that a binding was given. Inversify keeps it only inside the function that compares it. */
export function labelOf({ constraint }: Binding): Label {
  const label = known.get(constraint) ?? readLabel(constraint);
  known.set(constraint, label);
  return label;
}

function readLabel(constraint: object): Label {
  const source = Function.prototype.toString.call(constraint);
  const wanted = (NAMED.exec(source) ?? TAGGED.exec(source))?.slice(2);
  if (!wanted) return {};
  const variables = closureVariables(constraint);
  const [key, value] = wanted.map((variable) => variables.get(variable));
  if (key === undefined) return {};
  return value === undefined ? { name: key } : { tags: { [key]: value } };
}

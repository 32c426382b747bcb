// Inversify keeps the name or tag of a binding only inside the function that compares it.
import type { Runtime, Session } from 'node:inspector';
import type { Label } from '../graph/graph.js';
import { nameOf } from '../names.js';
import type { Binding, Request } from './internals.js';

/** The functions that `whenNamed` and `whenTagged` make. The variables have other names in a minified copy. */
const NAMED = /^\(?([\w$]+)\)?\s*=>\s*\1\.name\s*===\s*([\w$]+)$/;
const TAGGED = /^\(?([\w$]+)\)?\s*=>\s*\1\.tags\.has\(([\w$]+)\)\s*&&\s*\1\.tags\.get\(\2\)\s*===\s*([\w$]+)$/;

const HANDOVER = 'plugboard-kit closure';

/** A request's name and tags, as text. */
export function labelOfRequest({ name, tags }: Request): Label {
  return {
    ...(name !== undefined && { name: nameOf(name) }),
    ...(tags.size > 0 && { tags: Object.fromEntries([...tags].map(([key, value]) => [nameOf(key), nameOf(value)])) }),
  };
}

/** The name or tag that a binding was given. `request` is one that it answers, and usually tells. */
export function labelOf({ record: { isSatisfiedBy: constraint } }: Binding, request: Request): Label {
  const source = Function.prototype.toString.call(constraint);
  const wanted = (NAMED.exec(source) ?? TAGGED.exec(source))?.slice(2);
  if (!wanted) return {};
  const { name, tags } = labelOfRequest(request);
  if (wanted.length === 1 && name !== undefined) return { name };
  if (wanted.length === 2 && request.tags.size === 1) return { tags };

  const variables = closureVariables(constraint);
  const [key, value] = wanted.map((variable) => variables.get(variable));
  if (key === undefined) return {};
  return value === undefined ? { name: key } : { tags: { [key]: value } };
}

/**
 * The variables of the nearest scope around a function, as `nameOf` shows them. JavaScript cannot read them, but a
 * debugger can. This asks Node's own, if it has one, inside this process: no port is opened, and nothing is paused.
 */
function closureVariables(closure: object): Map<string, string> {
  let session: Session | undefined;
  // The debugger sees Node's global object. Under Jest, `globalThis` is another one.
  const global = process.getBuiltinModule('node:vm').runInThisContext('globalThis') as Record<string, unknown>;
  try {
    global[HANDOVER] = closure;
    session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    return new Map(variablesOfHandover(session).map(({ name, value }) => [name, textOf(value)]));
  } catch {
    return new Map();
  } finally {
    session?.disconnect();
    delete global[HANDOVER];
  }
}

function variablesOfHandover(session: Session): Runtime.PropertyDescriptor[] {
  /** A session inside the process answers before `post` returns. */
  function ask<Answer>(method: string, parameters: object): Answer {
    let answer;
    session.post(method, parameters, (_error, result) => (answer = result));
    return answer as Answer;
  }
  const propertiesOf = (object: Runtime.RemoteObject | undefined): Runtime.GetPropertiesReturnType =>
    ask('Runtime.getProperties', { objectId: object?.objectId, ownProperties: true });

  const closure = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: `this['${HANDOVER}']` }).result;
  const scopes = propertiesOf(closure).internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value;
  const nearest = propertiesOf(scopes).result[0]?.value;
  return nearest?.description === 'Global' ? [] : propertiesOf(nearest).result;
}

function textOf({ type, value, description = '' }: Runtime.RemoteObject = { type: 'undefined' }): string {
  if (type === 'symbol') return description.slice('Symbol('.length, -1) || '(anonymous)';
  if (type === 'function') return /^(?:class|function) (?!extends )([\w$]+)/.exec(description)?.[1] ?? '(anonymous)';
  return type === 'object' && value !== null ? '(object)' : nameOf(value);
}

// JavaScript cannot read the variables of a closure, but a debugger can. This asks Node's own, inside this process:
// no port is opened, and nothing is paused.
import type { Runtime, Session } from 'node:inspector';
import { nameOf } from '../names.js';

const HANDOVER = 'plugboard-kit closure';

/** The variables of the nearest scope around a function, as `nameOf` shows them. Empty if Node has no debugger. */
export function closureVariables(closure: object): Map<string, string> {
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

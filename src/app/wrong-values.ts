// These tokens take any number of bindings, so one that was meant for another purpose is no fault for the wiring check.
import type { Container, ServiceIdentifier } from 'inversify';
import { nameOf } from '../../kit/src/for-application.js';
import { Renderable } from '../contracts/renderable.js';
import { StartError } from '../contracts/start-error.js';
import { warn } from '../contracts/warn.js';
import { ElementType } from '../forms/element-factory.js';
import { Middleware } from '../http/koa/koa-factory.js';
import { ReadinessCheck } from '../http/probe-controller.js';
import { Route } from '../http/route.js';
import { NavLink } from '../render/layout.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';
const has = (name: string) => (value: unknown) => (value as Record<string, unknown> | undefined)?.[name] !== undefined;

const SHAPES: { token: ServiceIdentifier; expected: string; fits(value: unknown): boolean; stopsStart?: true }[] = [
  { token: Route, expected: 'a route, as `route` makes it', fits: has('controller'), stopsStart: true },
  { token: Middleware, expected: 'a function for Koa', fits: isFunction, stopsStart: true },
  { token: ReadinessCheck, expected: 'a function', fits: isFunction },
  { token: Renderable, expected: 'an object with the method `render`', fits: has('render') },
  { token: NavLink, expected: 'a link, { label, href }', fits: has('href') },
  { token: ElementType, expected: 'a type of form field, { type, element }', fits: has('element') },
];

/** Looks at each value when the container first gives it out. */
export function reportWrongValues(container: Container): void {
  for (const shape of SHAPES) {
    const name = nameOf(shape.token);
    const message =
      `A value that is bound to ${name} is not ${shape.expected}. Symbol.for names are shared by the whole program, ` +
      `so Symbol.for('${name}') is Plugboard's token. For a token of your own, write Symbol('${name}').`;
    let hasWarned = false;
    container.onActivation(shape.token, (_context, value) => {
      if (hasWarned || shape.fits(value)) return value;
      if (shape.stopsStart) throw new StartError(message);
      hasWarned = true;
      warn(message);
      return value;
    });
  }
}

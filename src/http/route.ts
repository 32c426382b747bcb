import type { Newable, ServiceIdentifier } from 'inversify';
import type Koa from 'koa';

export interface Context extends Koa.Context {
  params: Record<string, string>;
}

export type Action = (ctx: Context) => void | Promise<void>;

/** An OpenAPI operation. */
export interface Operation {
  summary: string;
  /** The method's name in a generated client. Left out, it is made from the method and the path. */
  operationId?: string;
  parameters?: object[];
  requestBody?: object;
  responses: object;
}

export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  controller: Newable;
  action: string;
  /** A route that has one is listed in /openapi.json. */
  openapi?: Operation;
  /** The most bytes that a request's body may have. Left out, it is 64 KiB. */
  bodyLimit?: number;
}

/** Routes are bindings, so a new feature edits nothing in this folder. The first that matches is used. */
export const Route = Symbol.for('Route') as ServiceIdentifier<Route>;

/** Naming a method that the controller lacks is a compile error. */
export function route<Name extends string>(
  method: Route['method'],
  path: string,
  controller: Newable<Record<NoInfer<Name>, Action>>,
  action: Name,
  openapi?: Operation,
): Route {
  return { method, path, controller, action, openapi };
}

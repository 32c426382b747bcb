// What Plugboard's running application takes from the kit. This file, for-tests.ts and for-command.ts are no part of
// either package's public interface. They are three, so that a server loads no mocks, and a test no command line.
export { check, faultsOf } from './check/check.js';
export { refuseFalsePromises } from './check/false-promise.js';
export type { Fault } from './check/fault.js';
export { closersFor, runAll, runClosers } from './dispose/close-instances.js';
export { detach, disposeAll, disposeDependents, overridesOf } from './dispose/dispose.js';
export type { Graph, Scope, Service } from './graph/graph.js';
export { reachable } from './graph/reachable.js';
export { boundClass, type Node, type Walk, walkAll } from './graph/walk.js';
export { inject, multiInject } from './inject.js';
export { explainMistake, rootCause } from './inversify/explain-mistake.js';
export { type Binding, pluginContext, type PluginContext, Registry } from './inversify/internals.js';
export { messageOf, nameOf } from './names.js';

/** For the pages under /wiring. An application that draws no graph never loads it. */
export const loadDrawing = (): Promise<typeof import('./wiring.js')> => import('./wiring.js');

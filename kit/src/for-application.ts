// All that Plugboard's own `src/` and `bin/` take from the kit. It is no part of either package's public interface.
export { check, faultsOf } from './check/check.js';
export { refuseFalsePromises } from './check/false-promise.js';
export type { Fault } from './check/fault.js';
export { readCall, runAndExit, WIRING_HELP } from './command/command-line.js';
export { exportsOf, failedToLoad, loadContainer, type LoadedContainer } from './command/load-container.js';
export { UsageError } from './command/usage-error.js';
export { throwAll } from './dispose/close-instances.js';
export { closersFor, runClosers } from './dispose/closers.js';
export { detach, disposeAll, disposeDependents } from './dispose/dispose.js';
export { blindSpotOf } from './graph/blind-spots.js';
export { cutGraph } from './graph/cut-graph.js';
export type { Graph, Scope, Service } from './graph/graph.js';
export { inspect } from './graph/inspect.js';
export { reachable } from './graph/reachable.js';
export { boundClass, type Node, walk, type Walk, walkAll } from './graph/walk.js';
export { inject, multiInject } from './inject.js';
export { explainMistake, rootCause } from './inversify/explain-mistake.js';
export { type AnyContainer, type Binding, pluginContext, type PluginContext, Registry } from './inversify/internals.js';
export { messageOf, nameOf } from './names.js';
export { createIsolate, type Isolate, type Isolated } from './testing/isolate.js';
export { createOverride, isOverridden, type Override, type OverrideFunction } from './testing/override.js';
export { createStub, type Stub } from './testing/stub.js';

// A server that draws no graph never loads these two.
export const loadCommands = (): Promise<typeof import('./command/wiring-commands.js')> =>
  import('./command/wiring-commands.js');
export const loadFormats = (): Promise<typeof import('./formats/format-graph.js')> =>
  import('./formats/format-graph.js');

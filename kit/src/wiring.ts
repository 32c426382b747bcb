export { audit, check, type Audit } from './check.js';
export { cutGraph, type CutOptions } from './cut-graph.js';
export { detach, dispose } from './dispose.js';
export type { Fault, FaultKind } from './fault.js';
export { formatGraph, graphFormats, type FormatOptions, type GraphFormat } from './format-graph.js';
export type { Edge, EdgeKind, Graph, Injection, Scope, Service, ServiceKind, Unbound } from './graph.js';
export { inspect } from './inspect.js';
export type { AnyContainer } from './internals.js';
export type { Root } from './root.js';

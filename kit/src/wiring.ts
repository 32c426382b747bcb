export { audit, check, type Audit } from './check/check.js';
export { cutGraph, type CutOptions } from './graph/cut-graph.js';
export { detach, dispose } from './dispose/dispose.js';
export type { Fault, FaultKind } from './check/fault.js';
export { formatGraph, graphFormats, type FormatOptions, type GraphFormat } from './formats/format-graph.js';
export type { Edge, EdgeKind, Graph, Injection, Scope, Service, ServiceKind, Unbound } from './graph/graph.js';
export { inspect } from './graph/inspect.js';
export type { AnyContainer } from './inversify/internals.js';
export type { Root } from './graph/root.js';

import { listOf } from '../check/fault.js';
import type { Edge, EdgeKind, Graph, Injection, Label, Service } from '../graph/graph.js';

/** What every format but JSON shows of a graph. */
export interface Diagram {
  boxes: Box[];
  arrows: Arrow[];
}

export type Mark = 'root' | 'highlight' | 'opaque' | 'inherited' | 'unbound';

export interface Box {
  /** Safe as an identifier in any format, which a token is not. */
  key: string;
  title: string;
  /** The title, told apart from others like it. */
  reference: string;
  details: string[];
  marks: Mark[];
}

export interface Arrow {
  from: Box;
  to: Box;
  kind: EdgeKind;
  slot: string | undefined;
  /** Such as `optional` and `named primary`. */
  notes: string[];
}

export function diagramOf(graph: Graph, highlight: readonly string[]): Diagram {
  const roots = new Set(graph.roots);
  const boxes: Box[] = [];
  const addBox = (title: string, reference: string, details: string[], marks: Mark[]): Box => {
    const names = { title: printable(title), reference: printable(reference) };
    const box = { key: `n${boxes.length}`, ...names, details: details.map(printable), marks };
    boxes.push(box);
    return box;
  };

  const boxOf = new Map<string, Box>();
  for (const group of groupConstants(graph, roots)) {
    const [service] = group;
    const marks: Mark[] = [];
    if (roots.has(service.id)) marks.push('root');
    if (highlight.includes(service.token)) marks.push('highlight');
    if (service.opaque) marks.push('opaque');
    if (service.inherited) marks.push('inherited');
    const box = addBox(service.token, service.id, detailsOf(service, group.length), marks);
    for (const { id } of group) boxOf.set(id, box);
  }

  const arrows = new Map<string, Arrow>();
  const addArrow = (from: Box | undefined, to: Box | undefined, injection: Injection): void => {
    if (!from || !to) return;
    const arrow = { from, to, kind: injection.kind, slot: injection.slot && printable(injection.slot) };
    const notes = notesOf(injection).map(printable);
    arrows.set(JSON.stringify([from.key, to.key, arrow.kind, arrow.slot, notes]), { ...arrow, notes });
  };
  for (const edge of graph.edges) addArrow(boxOf.get(edge.from), boxOf.get(edge.to), edge);

  const absent = new Map<string, Box>();
  for (const unbound of graph.unbound) {
    const box = absent.get(unbound.token) ?? addBox(unbound.token, unbound.token, ['not bound'], ['unbound']);
    absent.set(unbound.token, box);
    if (unbound.from === undefined) box.marks.push('root');
    else addArrow(boxOf.get(unbound.from), box, unbound);
  }
  return { boxes, arrows: [...arrows.values()] };
}

/** A drawn arrow's words. Its line already shows its kind, and an argument's index would only be clutter. */
export function labelOf({ kind, slot, notes }: Arrow): string {
  if (kind === 'resolves') return ['resolves later', ...notes].join(', ');
  return (kind === 'setter' ? [slot, ...notes] : notes).join(', ');
}

/** Puts together the constants of one token that are only ever injected together. Any other service stands alone. */
function groupConstants(graph: Graph, roots: Set<string>): [Service, ...Service[]][] {
  const incoming = new Map<string, Edge[]>(graph.services.map((service) => [service.id, []]));
  for (const edge of graph.edges) incoming.get(edge.to)?.push(edge);

  const groups = new Map<string, [Service, ...Service[]]>();
  for (const service of graph.services) {
    const edges = incoming.get(service.id) ?? [];
    const together = service.kind === 'constant' && !roots.has(service.id) && edges.every((edge) => edge.multiple);
    const key = JSON.stringify(
      together
        ? [
            service.token,
            service.className,
            service.inherited,
            wordsOf(service),
            edges.map(({ from, slot }) => [from, slot]),
          ]
        : service.id,
    );
    const group = groups.get(key);
    if (group) group.push(service);
    else groups.set(key, [service]);
  }
  return [...groups.values()];
}

function detailsOf(service: Service, count: number): string[] {
  const { token, kind, className, scope, opaque, inherited } = service;
  const what = count > 1 ? `${count} constants` : kindOf(service);
  const traits = [kind !== 'class' && what, kind !== 'constant' && scope, opaque && 'opaque', inherited && 'inherited'];
  return [
    ...(className && className !== token ? [className] : []),
    ...wordsOf(service),
    traits.filter(Boolean).join(', '),
  ];
}

function kindOf({ kind, leadsTo = [] }: Service): string {
  if (leadsTo.length > 0) return `alias of ${listOf(leadsTo)}`;
  return kind === 'resolved' || kind === 'dynamic' ? `${kind} value` : kind;
}

function notesOf(injection: Injection): string[] {
  return [...(injection.multiple ? ['all'] : []), ...(injection.optional ? ['optional'] : []), ...wordsOf(injection)];
}

function wordsOf({ name, tags = {} }: Label): string[] {
  return [
    ...(name === undefined ? [] : [`named ${name}`]),
    ...Object.entries(tags).map(([key, value]) => `${key}=${value}`),
  ];
}

/** A control character would break a line, steer a terminal or make XML invalid. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu, '\uFFFD');
}

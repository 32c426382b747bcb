import type { Arrow, Box, Diagram } from './diagram.js';

/** Each service once, with its direct dependencies. A tree would repeat a shared service for every path to it. */
export function toText({ boxes, arrows }: Diagram): string {
  const lines = new Map<Box, string[]>(boxes.map((box) => [box, [heading(box)]]));
  for (const arrow of arrows) lines.get(arrow.from)?.push(dependency(arrow));
  return [...lines.values()].flat().join('\n');
}

function heading({ reference, details, marks }: Box): string {
  const traits = marks.includes('root') ? [...details, 'root'] : details;
  return `${reference} (${traits.join(', ')})${marks.includes('highlight') ? ' *' : ''}`;
}

function dependency({ to, kind, slot, notes }: Arrow): string {
  const traits = to.marks.includes('unbound') ? [...notes, 'not bound'] : notes;
  const how = slot === undefined ? kind : `${kind} ${slot}`;
  return `  ${how} → ${to.reference}${traits.length > 0 ? ` (${traits.join(', ')})` : ''}`;
}

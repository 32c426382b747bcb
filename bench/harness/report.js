import { median } from './rounds.js';

export const count = (value) => Math.round(value).toLocaleString('en-US');

export const figure = (value) => (value >= 100 ? count(value) : value.toPrecision(3));

export function spread(samples) {
  return `${figure(median(samples))} (${figure(Math.min(...samples))}–${figure(Math.max(...samples))})`;
}

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export const atLeast = (what, value, goal, unit = '×') => target(what, value, 'at least', goal, unit, value >= goal);
export const atMost = (what, value, goal, unit = '×') => target(what, value, 'at most', goal, unit, value <= goal);
export const under = (what, value, goal, unit) => target(what, value, 'under', goal, unit, value < goal);

function target(what, value, relation, goal, unit, met) {
  return [what, `${figure(value)}${unit}`, `${relation} ${goal}${unit}`, met ? 'met' : '**missed**'];
}

export const targetTable = (targets) => table(['Work', 'Measured', 'Target', 'Result'], targets);

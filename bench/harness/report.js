// A row of the benchmark gives one or more lines: { table, work, figures }, where `figures` has a number for each column.
import { median } from './rounds.js';

export const count = (value) => Math.round(value).toLocaleString('en-US');

const figure = (value) => (value >= 99.95 ? count(value) : value.toPrecision(value < 1 ? 2 : 3));

/** The figures of Plugboard and its peer. The ratio is taken sample by sample, so that a slow spell cancels out. */
export function comparison([first, second], [ours, theirs]) {
  return {
    [first.name]: median(ours),
    [second.name]: median(theirs),
    Ratio: median(ours.map((sample, index) => sample / theirs[index])),
  };
}

/** The lines of all runs, as Markdown tables. */
export function report(lines) {
  return groups(lines, 'table')
    .map(([title, own]) => {
      const columns = Object.keys(own[0].figures);
      const cellsOf = (runs) => columns.map((column) => cell(runs.map(({ figures }) => figures[column])));
      const rows = groups(own, 'work').map(([work, runs]) => [work, ...cellsOf(runs)]);
      const head = ['Work', ...columns];
      const table = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
      return `### ${title}\n\n${table.join('\n')}`;
    })
    .join('\n\n');
}

/** The median of the runs, and their whole range. */
function cell(runs) {
  if (runs.length === 1) return figure(runs[0]);
  return `${figure(median(runs))} (${figure(Math.min(...runs))}–${figure(Math.max(...runs))})`;
}

function groups(lines, key) {
  const names = new Set(lines.map((line) => line[key]));
  return [...names].map((name) => [name, lines.filter((line) => line[key] === name)]);
}

import { count, figure, table, under } from '../harness/report.js';
import { measureCheck } from '../wiring.js';

export function wiring() {
  const results = measureCheck();
  const rows = results.map(({ services, edges, medianMs }) => [count(services), count(edges), figure(medianMs)]);
  const [{ services, medianMs }] = results;
  return {
    title: 'The wiring check',
    text: table(['Services', 'Dependencies', 'Milliseconds'], rows),
    targets: [under(`The wiring check on ${count(services)} services`, medianMs, 1000, ' ms')],
  };
}

import { Container, decorate, inject, injectable } from 'inversify';
import { check } from '../dist/src/wiring/index.js';

const DEPENDENCIES = 8;
const RUNS = 15;

/** Times `check` on heavily shared graphs. Returns one `{ services, edges, medianMs }` for each size. */
export function measureCheck(sizes = [1000, 2000]) {
  const graphs = sizes.map(sharedGraph);
  // Otherwise the first size would pay for the compiler's warm-up, and the growth would look better than it is.
  for (const { container } of graphs) medianMs(container);
  return graphs.map(({ container, services, edges }) => ({ services, edges, medianMs: medianMs(container) }));
}

function medianMs(container) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const [fault] = check(container, ['S0']);
    if (fault) throw new Error(fault.message);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
}

/** Each service depends on the next few, so the number of paths is exponential in the number of services. */
function sharedGraph(services) {
  const container = new Container();
  let edges = 0;
  for (let index = 0; index < services; index++) {
    class Service {}
    decorate(injectable(index % 3 === 0 ? 'Singleton' : 'Transient'), Service);
    for (let slot = 0; slot < DEPENDENCIES && index + slot + 1 < services; slot++, edges++) {
      decorate(inject(`S${index + slot + 1}`), Service, slot);
    }
    container.bind(`S${index}`).to(Service);
  }
  return { container, services, edges };
}

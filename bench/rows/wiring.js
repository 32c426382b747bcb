import { Container, decorate, inject, injectable } from 'inversify';
import { check } from '../../dist/kit/src/wiring.js';
import { count } from '../harness/report.js';
import { interleave, median } from '../harness/rounds.js';

const SIZES = [1000, 2000];
const DEPENDENCIES = 8;

export async function wiring(plan) {
  const graphs = SIZES.map(sharedGraph);
  const samples = await interleave(graphs, plan, timeCheck);
  return graphs.map(({ services, edges }, index) => ({
    table: 'The wiring check',
    work: `${count(services)} services, ${count(edges)} dependencies`,
    figures: { Milliseconds: median(samples[index]) },
  }));
}

function timeCheck({ container }) {
  const start = performance.now();
  const [fault] = check(container, ['S0']);
  if (fault) throw new Error(fault.message);
  return performance.now() - start;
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

import { setTimeout as sleep } from 'node:timers/promises';
import { ContainerModule, postConstruct, preDestroy } from 'inversify';
import { inject, ScopeRunner } from 'plugboard';
import { createTestApp } from 'plugboard/testing';

class Warehouse {
  @postConstruct()
  async connect(): Promise<void> {
    await sleep(10);
    console.log('Warehouse: connected');
  }
  @preDestroy()
  disconnect(): void {
    console.log('Warehouse: disconnected');
  }
}

let reports = 0;
class Report {
  readonly id = ++reports;
  @preDestroy()
  close(): void {
    console.log(`Report ${this.id}: closed`);
  }
}

class StockJob {
  constructor(
    @inject(Warehouse) readonly warehouse: Warehouse,
    @inject(Report) private readonly report: Report,
  ) {}

  async count(): Promise<void> {
    await sleep(100);
    console.log(`Report ${this.report.id}: books counted`);
  }
}

const stockModule = new ContainerModule(({ bind }) => {
  bind(Warehouse).toSelf().inSingletonScope();
  bind(Report).toSelf().inRequestScope();
  bind(StockJob).toSelf();
});

const app = await createTestApp({ rebind: (container) => container.load(stockModule) });
const scopes = app.container.get(ScopeRunner);

await scopes.run(StockJob, (job) => job.count());
void scopes.run(StockJob, (job) => job.count()); // not awaited, so it is still running below

console.log('The app is asked to close');
await app.close();
console.log('The app has closed');

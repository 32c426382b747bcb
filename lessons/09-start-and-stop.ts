import { setTimeout as sleep } from 'node:timers/promises';
import { type Container, postConstruct, preDestroy } from 'inversify';
import { inject, ScopeRunner } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import * as shop from './shop/shop-project.js';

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

function configure(container: Container): void {
  container.bind(Warehouse).toSelf().inSingletonScope();
  container.bind(Report).toSelf().inRequestScope();
  container.bind(StockJob).toSelf();
  shop.configure(container);
}

const app = await createTestApp({ project: { configure } });
const scopes = app.container.get(ScopeRunner);

await scopes.run(StockJob, (job) => job.count());
void scopes.run(StockJob, (job) => job.count()); // not awaited, so it is still running below

console.log('The app is asked to close');
await app.close();
console.log('The app has closed');

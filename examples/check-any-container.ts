// The wiring kit on a container that has nothing to do with Plugboard, and has a fault that Inversify accepts.
import { Container, inject } from 'inversify';
import { check, dispose, formatGraph, inspect } from 'plugboard/wiring';

class AuditTrail {
  readonly entries: string[] = [];
}

class ReportJob {
  constructor(@inject(AuditTrail) readonly trail: AuditTrail) {}
}

const container = new Container();
container.bind(AuditTrail).toSelf().inRequestScope();
container.bind(ReportJob).toSelf().inSingletonScope();

const roots = [ReportJob]; // the tokens that your program passes to container.get

for (const fault of check(container, roots)) console.log(fault.message);
console.log(await formatGraph(inspect(container, roots), 'text'));
await dispose(container, roots);

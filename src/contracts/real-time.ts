// Waiting that a test's fake timers do not stop. Sockets and servers run on the real clock, so what waits for them must
// too. Fake timers replace the functions of `node:timers/promises`, but not the methods of its scheduler's class.
import { scheduler } from 'node:timers/promises';

interface Scheduler {
  wait(ms: number, options?: { ref?: boolean }): Promise<void>;
  yield(): Promise<void>;
}

const schedulerClass = (): Scheduler => Object.getPrototypeOf(scheduler) as Scheduler;

export const sleep: Scheduler['wait'] = (ms, options) => schedulerClass().wait.call(scheduler, ms, options);

/** Resolves when the event loop has handled the input that has arrived, as `setImmediate` does. */
export const endOfTurn: Scheduler['yield'] = () => schedulerClass().yield.call(scheduler);

// Waiting that a test's fake timers do not stop. Sockets and servers run on the real clock, so what waits for them must
// too. Fake timers replace the functions of `node:timers/promises`, but not the methods of its scheduler's class.
import { scheduler } from 'node:timers/promises';
import { DeadlineError } from './deadline.js';

interface Scheduler {
  wait(ms: number, options?: { ref?: boolean }): Promise<void>;
  yield(): Promise<void>;
}

const CHECK_EVERY_MS = 50;

const schedulerClass = (): Scheduler => Object.getPrototypeOf(scheduler) as Scheduler;

export const sleep: Scheduler['wait'] = (ms, options) => schedulerClass().wait.call(scheduler, ms, options);

/** Resolves when the event loop has handled the input that has arrived, as `setImmediate` does. */
export const endOfTurn: Scheduler['yield'] = () => schedulerClass().yield.call(scheduler);

/** What to call when a deadline has passed, and when that is, in seconds since the process started. */
const deadlines = new Map<() => void, number>();
let isWatching = false;

/** `withDeadline` on the real clock. It does not keep the process alive, so `work` must wait for something that does. */
export function withRealDeadline<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(new DeadlineError(`no answer within ${ms} ms`));
    const forget = (): boolean => deadlines.delete(expire);
    deadlines.set(expire, process.uptime() + ms / 1000);
    work.then(resolve, reject);
    work.then(forget, forget);
    if (!isWatching) void watchDeadlines();
  });
}

/** One loop serves all deadlines, because cancelling a `sleep` for each call would cost more than the call. */
async function watchDeadlines(): Promise<void> {
  isWatching = true;
  while (deadlines.size > 0) {
    await sleep(CHECK_EVERY_MS, { ref: false });
    const now = process.uptime();
    await endOfTurn(); // an answer that arrived while the process was busy counts as in time
    for (const [expire, dueAt] of deadlines) if (dueAt <= now && deadlines.delete(expire)) expire();
  }
  isWatching = false;
}

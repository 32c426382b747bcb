import { DeadlineError } from '../contracts/deadline.js';
import { endOfTurn, sleep } from '../contracts/real-time.js';

const CHECK_EVERY_MS = 50;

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

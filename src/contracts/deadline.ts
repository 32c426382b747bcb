export class DeadlineError extends Error {
  override readonly name = 'DeadlineError';
}

/** Stops waiting for `work` after `ms`. The work itself goes on, unless the caller ends it. */
export function withDeadline<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    // setImmediate lets an answer that arrived while the event loop was busy count as in time.
    const timer = setTimeout(() => setImmediate(() => reject(new DeadlineError(`no answer within ${ms} ms`))), ms);
    const stopTimer = (): void => clearTimeout(timer);
    const answer = Promise.resolve(work);
    answer.then(stopTimer, stopTimer);
    answer.then(resolve, reject);
  });
}

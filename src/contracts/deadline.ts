export class DeadlineError extends Error {
  override readonly name = 'DeadlineError';
}

/** Stops waiting for `work` after `ms`. The work itself goes on, unless the caller ends it. */
export function withDeadline<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    let settled = false;
    const settle = <V>(pass: (outcome: V) => void, outcome: V): void => {
      settled = true;
      clearTimeout(timer);
      pass(outcome);
    };
    Promise.resolve(work).then(
      (value) => settle(resolve, value),
      (error: unknown) => settle(reject, error),
    );
    // A turn later, so that an answer that is ready at once, as a memory cache's is, costs no timer.
    void Promise.resolve().then(() => {
      if (settled) return;
      // setImmediate lets an answer that arrived while the event loop was busy count as in time.
      timer = setTimeout(() => setImmediate(() => reject(new DeadlineError(`no answer within ${ms} ms`))), ms);
    });
  });
}

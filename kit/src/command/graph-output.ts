import { writeFile } from 'node:fs/promises';
import { messageOf } from '../names.js';
import { UsageError } from './usage-error.js';

type Write = (text: string) => Promise<void>;

/** Call it before the user's module loads, because that may print something. */
export function openOutput(file: string | undefined): Write {
  if (file === undefined) return reserveStandardOutput();
  if (file === '') throw new UsageError('--output needs the name of a file.');
  return (text) =>
    writeFile(file, text).catch((error: unknown) => {
      throw new UsageError(`The graph could not be written to ${file}: ${messageOf(error)}.`);
    });
}

/** From now on, all that others print goes to standard error. Only the returned function writes to standard output. */
function reserveStandardOutput(): Write {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  stdout.on('error', () => {}); // the callback of `write` is given the same error
  return (text) =>
    new Promise((resolve, reject) => {
      // EPIPE: a reader such as `head` has seen enough.
      write(text, (error?: NodeJS.ErrnoException | null) =>
        error && error.code !== 'EPIPE' ? reject(error) : resolve(),
      );
    });
}

import { openApp, type ServedApp } from '../src/app/app.js';
import type { Project } from '../src/app/project.js';
import { withDeadline } from '../src/contracts/deadline.js';
import { loadEnvironment } from '../src/settings/environment.js';
import { bannerOf } from './banner.js';

/** Docker kills a process 10 s after its signal. The time between these two is for closing the services. */
const JOBS_MS = 8500;
const SHUTDOWN_MS = 9500;

/** Gives the exit code. */
export async function serve(project: Project): Promise<number> {
  const app = await openApp(project, loadEnvironment());
  try {
    const url = await app.listen();
    // The handlers stay: under npm one Ctrl-C arrives twice, and the second must not cut the shutdown short.
    const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
    console.log(await bannerOf(app, url));
    await stopped;
  } catch (error) {
    await closeInTime(app);
    throw error;
  }
  return (await closeInTime(app)) ? 0 : 1;
}

async function closeInTime(app: ServedApp): Promise<boolean> {
  try {
    if (await withDeadline(SHUTDOWN_MS, app.closeWithin(JOBS_MS))) return true;
    throw new Error('a request or a job took too long, and was cut off.');
  } catch (error) {
    console.error(`plugboard: The shutdown was not clean: ${(error as Error).message}`);
    return false;
  }
}

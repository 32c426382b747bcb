import type { Project } from '../src/app/project.js';
import { withDeadline } from '../src/contracts/deadline.js';
import { createApp } from '../src/create-app.js';
import { bannerOf } from './banner.js';

const SHUTDOWN_MS = 9500;

export async function serve(project: Project): Promise<number> {
  const app = await createApp({ project });
  try {
    const url = await app.listen();
    // The handlers stay: under npm one Ctrl-C arrives twice, and the second must not cut the shutdown short.
    const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
    console.log(await bannerOf(app, url));
    await stopped;
    return 0;
  } finally {
    await withDeadline(SHUTDOWN_MS, app.close()).catch((error: Error) => {
      console.error(`plugboard: The shutdown was not clean: ${error.message}`);
      process.exit(1);
    });
  }
}

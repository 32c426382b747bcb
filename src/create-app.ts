import { existsSync } from 'node:fs';
import { type App, openApp } from './app/app.js';
import type { Rebind } from './app/compose.js';
import { throwExplained } from './app/explain-mistakes.js';
import type { Project } from './app/project.js';
import { warn } from './contracts/warn.js';
import { packageFile } from './http/package-file.js';
import { loadEnvironment } from './settings/environment.js';
import type { AnySettingValues, SettingValues } from './settings/settings.js';

export interface AppOptions {
  /** What to open. Left out, it is the demo. */
  project?: Project;
  /** By the names of the environment variables, which they override. A feature's own settings go here too. */
  settings?: SettingValues | AnySettingValues;
  /** Changes bindings before anything is checked, built or opened. */
  rebind?: Rebind;
}

export async function createApp({ project, settings = {}, rebind }: AppOptions = {}): Promise<App> {
  return openApp(await orDemo(project), loadEnvironment(settings), rebind);
}

/** The demo's config is imported only here, so another project neither loads it nor depends on what it binds. */
export async function orDemo(project: Project | undefined): Promise<Project> {
  if (project) return project;
  if (packageFile('').includes('node_modules') && existsSync('container/container.config.ts'))
    warn(
      "No project is named, so this opens Plugboard's demo, and not your config. Pass `project`, or --project FILE.",
    );
  return (await import('./demo.js').catch(throwExplained)).demo;
}

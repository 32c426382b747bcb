import { layered, readEnvironment } from '../src/settings/environment.js';
import { parseSettings, type SettingValues } from '../src/settings/settings.js';
import { type App, openApp } from './app.js';
import type { Rebind } from './compose.js';

export interface AppOptions {
  /** By the names of the environment variables, which they override. */
  settings?: SettingValues;
  /** Changes bindings before anything is checked, built or opened. */
  rebind?: Rebind;
}

export async function createApp({ settings = {}, rebind }: AppOptions = {}): Promise<App> {
  return openApp(parseSettings(layered(readEnvironment(), settings)), rebind);
}

import type { Rebind } from '../../container/compose.js';
import { loadEnvironment } from '../settings/environment.js';
import type { AnySettingValues, SettingValues } from '../settings/settings.js';
import { type App, openApp } from './app.js';

export interface AppOptions {
  /** By the names of the environment variables, which they override. A feature's own settings go here too. */
  settings?: SettingValues | AnySettingValues;
  /** Changes bindings before anything is checked, built or opened. */
  rebind?: Rebind;
}

export async function createApp({ settings = {}, rebind }: AppOptions = {}): Promise<App> {
  return openApp(loadEnvironment(settings), rebind);
}

import type { z } from 'zod';
import type { ClassToken } from '../contracts/class-token.js';
import { assertWholeInEnvFile, readEnvFile } from './env-file.js';
import { PG_VARIABLES } from './postgres-url.js';
import { parseBySchema } from './setting-schema.js';
import { parseSettings, type Settings, type SettingValues, type AnySettingValues } from './settings.js';

/** Where a feature reads its own settings. They have the same sources as the application's. */
interface AnyEnvironment {
  /** The schema's keys are the names of the variables. A bad value throws an error that names its variable. */
  read<Schema extends z.ZodObject>(schema: Schema): z.output<Schema>;
}

class Environment {
  // Private, so that printing this object shows no password.
  readonly #values: AnySettingValues;
  readonly #checkSource: ((name: string) => void) | undefined;

  constructor(values: AnySettingValues, checkSource?: (name: string) => void) {
    this.#values = values;
    this.#checkSource = checkSource;
  }

  read<Schema extends z.ZodObject>(schema: Schema): z.output<Schema> {
    for (const name of Object.keys(schema.shape)) this.#checkSource?.(name);
    return parseBySchema(schema, this.#values);
  }
}

const AnyEnvironment: ClassToken<typeof Environment, AnyEnvironment> = Environment;
export { AnyEnvironment as Environment };

export interface Configuration {
  settings: Settings;
  environment: AnyEnvironment;
}

/** `overrides` win over the process's environment, which wins over `.env`. */
export function loadEnvironment(overrides: SettingValues = {}): Configuration {
  const values = layered(readEnvironment(), overrides);
  return { settings: parseSettings(values), environment: new Environment(values, assertWholeInEnvFile) };
}

/** The process's environment, over the file `.env` in the working directory. */
export function readEnvironment(): SettingValues {
  const file = readEnvFile();
  // PostgreSQL's own variables, such as PGSSLMODE, are read from the process's environment, so they are copied there.
  for (const [name, value] of Object.entries(file)) if (PG_VARIABLES.test(name)) process.env[name] ||= value;
  return layered(file, process.env);
}

/** A later layer wins, unless its value is empty. */
export function layered(...layers: SettingValues[]): AnySettingValues {
  return Object.fromEntries(layers.flatMap(Object.entries).filter(([, value]) => String(value ?? '').trim() !== ''));
}

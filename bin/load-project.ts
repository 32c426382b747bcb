import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../kit/src/for-application.js';
import type { Project } from '../src/app/project.js';
import { orDemo } from '../src/create-app.js';

/** The project that `--project` names, or else the demo. */
export async function loadProject(file: string | undefined): Promise<Project> {
  if (file === undefined) return orDemo(undefined);
  const example = 'such as dist/container/container.config.js';
  if (/\.[cm]?ts$/.test(file) && !hasLoader()) throw new UsageError(`--project takes a compiled file, ${example}.`);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file ${file}. Build the project, and name its config, ${example}.`);

  const exports = (await import(pathToFileURL(file).href)) as Partial<Project> & { default?: object };
  const project = { ...exports.default, ...exports }; // Node does not find every named export of CommonJS
  if (typeof project.configure !== 'function')
    throw new UsageError(`${file} is no project: it must export the function \`configure(container)\`.`);
  return project as Project;
}

/** A loader such as tsx compiles TypeScript while it is imported. */
function hasLoader(): boolean {
  return /--(import|require|loader)/.test([process.env.NODE_OPTIONS, ...process.execArgv].join(' '));
}

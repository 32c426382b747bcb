import { exportsOf, UsageError } from '../kit/src/for-command.js';
import type { Project } from '../src/app/project.js';
import { orDemo } from '../src/create-app.js';

/** The project that `--project` names, or else the demo. */
export async function loadProject(file: string | undefined): Promise<Project> {
  if (file === undefined) return orDemo(undefined);
  const project: Partial<Project> = await exportsOf(file);
  if (typeof project.configure !== 'function')
    throw new UsageError(`${file} is no project: it must export the function \`configure(container)\`.`);
  return project as Project;
}

import { cpSync, symlinkSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { copyProject } from '../support/processes/project-copy.js';

/** A copy of the project with its lessons. It leaves out the exercises, which a reader may have changed. */
export function copyWithLessons({ built = true } = {}) {
  const project = copyProject();
  const filter = (path) => !['dist', 'exercises'].includes(basename(path));
  cpSync('lessons', join(project.folder, 'lessons'), { recursive: true, filter });
  if (built) symlinkSync(resolve('dist'), join(project.folder, 'dist'), 'junction');
  return project;
}

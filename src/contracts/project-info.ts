import type { ServiceIdentifier } from 'inversify';

/** How the running project presents itself: in pages, in the banner and in OpenAPI. */
export interface ProjectInfo {
  name: string;
  version: string;
  license?: string;
}

export const ProjectInfo = Symbol('ProjectInfo') as ServiceIdentifier<ProjectInfo>;

export const UNNAMED_PROJECT: ProjectInfo = { name: 'Plugboard', version: '0.0.0' };

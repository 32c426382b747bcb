import { inject, multiInject } from '../../contracts/inject.js';
import { ProjectInfo } from '../../contracts/project-info.js';
import { Settings } from '../../settings/settings.js';
import { commonProblems, withComponents } from './openapi.js';
import { type Context, Route } from '../route.js';

export class OpenApiController {
  constructor(
    @multiInject(Route) private readonly routes: Route[],
    @inject(Settings) private readonly settings: Pick<Settings, 'publicUrl'>,
    @inject(ProjectInfo) private readonly project: ProjectInfo,
  ) {}

  describe(ctx: Context): void {
    const { name, version, license } = this.project;
    ctx.body = withComponents({
      openapi: '3.1.0',
      info: { title: name, version, license: license && { name: license, identifier: license } },
      servers: [{ url: this.settings.publicUrl?.origin ?? '/' }],
      security: [{}, { basic: [] }, { bearer: [] }], // the empty one: a password is needed only where one is set
      paths: this.#paths(),
    });
  }

  #paths(): object {
    const paths: Record<string, Record<string, object>> = {};
    const ids = new Set(this.routes.map(({ openapi }) => openapi?.operationId));
    for (const { method, path, openapi } of this.routes) {
      if (!openapi) continue;
      // OpenAPI has no optional parts, so `/files{/:name}` is listed in its long form.
      const template = path.replace(/[{}]/g, '').replace(/[:*](\w+)/g, '{$1}');
      const item = (paths[template] ??= pathItem(template));
      item[method.toLowerCase()] ??= {
        ...openapi,
        operationId: openapi.operationId ?? newOperationId(method, template, ids),
        responses: { ...commonProblems, ...openapi.responses },
      };
    }
    return paths;
  }
}

/** An operation that describes one of these parameters itself overrides it. */
function pathItem(template: string): Record<string, object> {
  const names = template.match(/(?<={)\w+/g);
  if (!names) return {};
  return { parameters: names.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } })) };
}

/** GET /api/notes/{id} is `getApiNotesById`. */
function newOperationId(method: string, template: string, taken: Set<string | undefined>): string {
  const words = template.replaceAll('{', '/by/').match(/[a-z\d]+/gi) ?? [];
  let id = method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  while (taken.has(id)) id += '_';
  taken.add(id);
  return id;
}

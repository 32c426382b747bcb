import { optional } from 'inversify';
import { z } from 'zod';
import { ConstructorExample } from '../contracts/constructor-example.js';
import { inject, multiInject } from '../contracts/inject.js';
import { ElementFactory } from '../forms/element-factory.js';
import { Form } from '../forms/form.js';
import { readForm, readJson } from '../http/body.js';
import { redirectWithFlash, takeFlash } from '../http/flash.js';
import { HttpError } from '../http/http-error.js';
import { type Context, Route } from '../http/route.js';
import { validate } from '../models/validation.js';
import { Layout } from '../render/layout.js';
import { cutGraph } from '../../kit/src/cut-graph.js';
import type { Graph } from '../../kit/src/graph.js';
import { inspect } from '../../kit/src/inspect.js';
import { InspectedApp } from './inspected-app.js';
import { RequestLog } from './request-log.js';
import { TRACED_METHODS } from './tracing.js';
import { graphPage } from './views/graph-page.js';
import { requestsPage } from './views/requests-page.js';

/** Left out of the first picture: nearly everything has them, and their edges would hide the rest. */
const PLUMBING = ['Settings', 'Logger', 'NavLink', 'OrmConfig', 'Database'];

/** The routes of the inspector and of the HTTP layer. All others belong to a feature. */
const OWN_PATHS = /^\/(wiring(\/.*)?|assets\/\*name|openapi\.json|livez|readyz)$/;

/** Every test app loads this class, so what draws and highlights is imported only by the page that needs it. */
export class WiringController {
  constructor(
    @inject(InspectedApp) private readonly app: InspectedApp,
    @inject(RequestLog) private readonly log: RequestLog,
    @inject(Layout) private readonly layout: Layout,
    @multiInject(ConstructorExample) private readonly examples: ConstructorExample[],
    @inject(ElementFactory) @optional() private readonly elements?: ElementFactory,
  ) {}

  async graph(ctx: Context): Promise<void> {
    const { formatGraph } = await import('../../kit/src/format-graph.js');
    const whole = ctx.querystring === 'all';
    const graph = this.#graph();
    const svg = await formatGraph(whole ? graph : this.#features(), 'svg', { highlight: Object.keys(TRACED_METHODS) });
    const swapped = takeFlash(ctx) === 'swapped';
    ctx.body = this.layout.wrap(
      graphPage(new Form(this.elements), {
        graph,
        svg,
        whole,
        swapped,
        cache: this.app.cacheSwitch.className,
        choices: this.app.cacheSwitch.names,
      }),
    );
  }

  graphJson(ctx: Context): void {
    ctx.body = this.#graph();
  }

  async swapFromJson(ctx: Context): Promise<void> {
    const name = await this.#swap(await readJson(ctx));
    ctx.body = { name, className: this.app.cacheSwitch.className };
  }

  async swapFromForm(ctx: Context): Promise<void> {
    await this.#swap(await readForm(ctx));
    redirectWithFlash(ctx, '/wiring', 'swapped');
  }

  async injection(ctx: Context): Promise<void> {
    const { injectionPage } = await import('./views/injection-page.js');
    ctx.body = this.layout.wrap(await injectionPage(this.#graph(), this.examples[0]));
  }

  requests(ctx: Context): void {
    ctx.body = this.layout.wrap(requestsPage(this.log.requests));
  }

  async #swap(body: object): Promise<string> {
    const { names } = this.app.cacheSwitch;
    const { name } = validate(z.object({ name: z.enum(names, `Choose one of ${names.join(', ')}`) }), body);
    await this.app.cacheSwitch.swap(name).catch((error: Error) => {
      throw new HttpError(
        503,
        `The cache is still ${this.app.cacheSwitch.className}, because "${name}" does not work: ${error.message}`,
      );
    });
    return name;
  }

  #graph(): Graph {
    return inspect(this.app.container, this.app.roots);
  }

  /** The part that serves the features' routes. */
  #features(): Graph {
    const routes = this.app.container.getAll(Route).filter(({ path }) => !OWN_PATHS.test(path));
    const graph = inspect(this.app.container, [...new Set(routes.map(({ controller }) => controller))]);
    return cutGraph({ ...graph, unbound: [] }, { without: PLUMBING });
  }
}

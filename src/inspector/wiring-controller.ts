import { optional } from 'inversify';
import { z } from 'zod';
import { ConstructorExample } from '../contracts/constructor-example.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';
import { inject, multiInject } from '../contracts/inject.js';
import { ElementFactory } from '../forms/element-factory.js';
import { Form } from '../forms/form.js';
import { readForm, readJson } from '../http/body.js';
import { redirectWithFlash, takeFlash } from '../http/flash.js';
import { showFormOnError } from '../http/form-errors.js';
import { HttpError } from '../http/http-error.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { type Context, Route } from '../http/route.js';
import { validate } from '../models/validation.js';
import { Layout } from '../render/layout.js';
import { cutGraph, type Graph, loadFormats } from '../../kit/src/for-application.js';
import { InspectedApp } from './inspected-app.js';
import { RequestLog } from './request-log.js';
import { failedSwapPage, graphPage } from './views/graph-page.js';
import { requestsPage } from './views/requests-page.js';

/** Left out of the first picture: nearly everything has them, and their edges would hide the rest. */
const PLUMBING = ['Settings', 'Logger', 'NavLink', 'OrmConfig', 'Database', 'ProjectInfo', 'ScopeRunner'];

/** The routes of the inspector and of the HTTP layer. All others belong to a feature. */
const OWN_PATHS = /^\/(wiring(\/.*)?|assets\/\*name|openapi\.json|livez|readyz)$/;

/** Every test app loads this class, so what draws and highlights is imported only by the page that needs it. */
export class WiringController {
  constructor(
    @inject(InspectedApp) private readonly app: InspectedApp,
    @inject(RequestLog) private readonly log: RequestLog,
    @inject(Layout) private readonly layout: Layout,
    @multiInject(Route) private readonly routes: Route[],
    @multiInject(ConstructorExample) private readonly examples: ConstructorExample[],
    @inject(ElementFactory) @optional() private readonly elements?: ElementFactory,
  ) {}

  async graph(ctx: Context): Promise<void> {
    const { formatGraph } = await loadFormats();
    const whole = ctx.querystring === 'all';
    const graph = this.app.graph();
    const svg = await formatGraph(whole ? graph : this.#features(), 'svg', {
      highlight: Object.keys(CONTRACT_METHODS),
    });
    const swapped = takeFlash(ctx) === 'swapped';
    ctx.body = this.layout.wrap(
      graphPage(new Form(this.elements), {
        graph,
        svg,
        whole,
        swapped,
        cache: await this.#cacheName(),
        choices: this.app.caches.names,
        obstacle: this.app.caches.obstacle(),
      }),
    );
  }

  graphJson(ctx: Context): void {
    ctx.body = this.app.graph();
  }

  async swapFromJson(ctx: Context): Promise<void> {
    const name = await this.#swap(await readJson(ctx));
    ctx.body = { name, className: (await this.app.caches.classes()).at(-1) };
  }

  async swapFromForm(ctx: Context): Promise<void> {
    showFormOnError(ctx, failedSwapPage);
    await this.#swap(await readForm(ctx));
    redirectWithFlash(ctx, '/wiring', 'swapped');
  }

  async injection(ctx: Context): Promise<void> {
    const { injectionPage } = await import('./views/injection-page.js');
    ctx.body = this.layout.wrap(await injectionPage(this.app.graph(), this.examples[0]));
  }

  requests(ctx: Context): void {
    ctx.body = this.layout.wrap(requestsPage(this.log.requests));
  }

  async #swap(body: object): Promise<string> {
    const { caches } = this.app;
    const { name } = validate(
      z.object({ name: z.enum(caches.names, `Choose one of ${caches.names.join(', ')}`) }),
      body,
    );
    const obstacle = caches.obstacle();
    if (obstacle) throw new HttpError(503, obstacle);
    await caches.swap(name).catch(async (error: Error) => {
      const old = await this.#cacheName();
      throw new HttpError(503, `The cache is still ${old}, because "${name}" does not work: ${error.message}`);
    });
    return name;
  }

  async #cacheName(): Promise<string> {
    return (await this.app.caches.classes()).join(' around ');
  }

  /** The features' controllers, and extra roots such as timers, with all that they need. */
  #features(): Graph {
    const own = this.routes.filter(({ path }) => OWN_PATHS.test(path)).map(({ controller }) => controller);
    const graph = this.app.graph(this.app.roots.filter((root) => ![KoaFactory, ...own].some((one) => one === root)));
    return cutGraph({ ...graph, unbound: [] }, { without: PLUMBING });
  }
}

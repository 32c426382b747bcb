import { optional } from 'inversify';
import { z } from 'zod';
import { ConstructorExample } from '../contracts/constructor-example.js';
import { CONTRACT_METHODS } from '../contracts/contract-methods.js';
import { inject, multiInject } from '../contracts/inject.js';
import { ElementFactory } from '../forms/element-factory.js';
import { Form } from '../forms/form.js';
import { readForm, readJson } from '../http/body.js';
import { showProblemWith } from '../http/errors/problem.js';
import { redirectWithFlash, takeFlash } from '../http/flash.js';
import { HttpError } from '../http/http-error.js';
import type { Context } from '../http/route.js';
import { validate } from '../models/validation.js';
import { Layout } from '../render/layout.js';
import { loadDrawing } from '../../kit/src/for-application.js';
import { InspectedApp } from './inspected-app.js';
import { RequestLog } from './request-log.js';

/** Left out of the first picture: nearly everything has them, and their edges would hide the rest. */
const PLUMBING = ['Settings', 'Logger', 'NavLink', 'OrmConfig', 'Database', 'ProjectInfo', 'ScopeRunner'];

/** Every test app loads the inspector's controllers, and few ask for a page. So each action imports its own view. */
export class WiringController {
  constructor(
    @inject(InspectedApp) private readonly app: InspectedApp,
    @inject(RequestLog) private readonly log: RequestLog,
    @inject(Layout) private readonly layout: Layout,
    @multiInject(ConstructorExample) private readonly examples: ConstructorExample[],
    @inject(ElementFactory) @optional() private readonly elements?: ElementFactory,
  ) {}

  async graph(ctx: Context): Promise<void> {
    const { graphPage } = await import('./views/graph-page.js');
    const { cutGraph, formatGraph } = await loadDrawing();
    const whole = ctx.querystring === 'all';
    const graph = await this.app.graph();
    const drawn = whole ? graph : cutGraph({ ...(await this.app.features()), unbound: [] }, { without: PLUMBING });
    const svg = await formatGraph(drawn, 'svg', { highlight: Object.keys(CONTRACT_METHODS) });
    const swapped = takeFlash(ctx) === 'swapped';
    const view = { graph, svg, whole, swapped, cache: await this.#cacheName(), caches: this.app.caches };
    ctx.body = this.layout.wrap(graphPage(new Form(this.elements), view));
  }

  async graphJson(ctx: Context): Promise<void> {
    ctx.body = await this.app.graph();
  }

  async swapFromJson(ctx: Context): Promise<void> {
    const name = await this.#swap(await readJson(ctx));
    ctx.body = { name, className: (await this.app.caches.classes()).at(-1) };
  }

  async swapFromForm(ctx: Context): Promise<void> {
    const body = await readForm(ctx);
    showProblemWith(ctx, (await import('./views/graph-page.js')).failedSwapPage);
    await this.#swap(body);
    redirectWithFlash(ctx, '/wiring', 'swapped');
  }

  async injection(ctx: Context): Promise<void> {
    const { injectionPage } = await import('./views/injection-page.js');
    ctx.body = this.layout.wrap(await injectionPage(await this.app.features(), this.examples[0]));
  }

  async requests(ctx: Context): Promise<void> {
    const { requestsPage } = await import('./views/requests-page.js');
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
}

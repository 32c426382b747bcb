import { ContainerModule } from 'inversify';
import { z } from 'zod';
import { ProjectInfo } from '../contracts/project-info.js';
import { Layout } from '../render/layout.js';
import { AssetController } from './asset-controller.js';
import { BareLayout, ErrorHandler } from './errors/error-handler.js';
import { Guard } from './guard/guard.js';
import { HttpLog } from './http-log.js';
import { KoaFactory } from './koa/koa-factory.js';
import { json } from './openapi/openapi.js';
import { OpenApiController } from './openapi/openapi-controller.js';
import { ProbeController } from './probe-controller.js';
import { Route, route } from './route.js';
import { Router } from './router.js';

const responses = { 200: json('Yes', z.object({ status: z.literal('ok') })) };

const routes = [
  route('GET', '/assets/*name', AssetController, 'send'),
  route('GET', '/openapi.json', OpenApiController, 'describe'),
  route('GET', '/livez', ProbeController, 'live', { summary: 'Is the process running?', responses }),
  route('GET', '/readyz', ProbeController, 'ready', { summary: 'Can it reach its database?', responses }),
];

export const httpModule = new ContainerModule(({ bind }) => {
  bind(Guard).toSelf().inSingletonScope();
  bind(KoaFactory).toSelf();
  bind(Router).toSelf();
  bind(HttpLog).toSelf();
  bind(ErrorHandler).toSelf();
  bind(Layout).toSelf();
  bind(BareLayout).toResolvedValue((project: ProjectInfo) => new Layout([], [], project), [ProjectInfo]);
  bind(AssetController).toSelf();
  bind(OpenApiController).toSelf();
  bind(ProbeController).toSelf();
  for (const route of routes) bind(Route).toConstantValue(route);
});

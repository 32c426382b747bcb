import { type INestApplication, type NestApplicationOptions, StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AppModule } from './app.module.js';

const options: NestApplicationOptions = { logger: ['fatal', 'error', 'warn'] };

async function onExpress(): Promise<INestApplication> {
  const app = await NestFactory.create<NestExpressApplication>(AppModule, options);
  // Left on, Express would hash every page for an ETag, which Plugboard does not do.
  app.disable('etag');
  app.disable('x-powered-by');
  return app;
}

/** Imported here, so that Express pays for it in neither start time nor memory. */
async function onFastify(): Promise<INestApplication> {
  const { FastifyAdapter } = await import('@nestjs/platform-fastify');
  return NestFactory.create(AppModule, new FastifyAdapter(), options);
}

const app = await (process.argv[2] === 'fastify' ? onFastify() : onExpress());
app.useGlobalPipes(new StandardSchemaValidationPipe({ errorHttpStatusCode: 422 }));
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());

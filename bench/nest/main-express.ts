import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AppModule } from './app.module.js';

const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: ['fatal', 'error', 'warn'] });
// Left on, Express would hash every answer for an ETag, which Plugboard does not do.
app.disable('etag');
app.disable('x-powered-by');
await app.listen(0, '127.0.0.1');
console.log(await app.getUrl());

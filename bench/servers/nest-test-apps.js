import { CacheModule } from '@nestjs/cache-manager';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { getRepositoryToken } from '@nestjs/typeorm';
import { User } from '../nest/dist/users/user.entity.js';
import { UsersModule } from '../nest/dist/users/users.module.js';
import { susan, timeTestApps } from './time-test-apps.js';

await timeTestApps(async () => {
  const query = { select: () => query, where: () => query, getRawOne: async () => susan };
  const module = await Test.createTestingModule({ imports: [CacheModule.register({ isGlobal: true }), UsersModule] })
    .overrideProvider(getRepositoryToken(User))
    .useValue({ createQueryBuilder: () => query })
    .compile();
  const app = module.createNestApplication(new FastifyAdapter());
  // A real request through a loopback port, as Plugboard's `app.fetch` and supertest send.
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return { fetch: (path) => fetch(url + path), close: () => app.close() };
});

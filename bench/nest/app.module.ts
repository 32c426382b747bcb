import { CacheModule } from '@nestjs/cache-manager';
import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import type { Database } from 'better-sqlite3';
import { CreateUsers1797811200000 } from './users/create-users.migration.js';
import { User } from './users/user.entity.js';
import { UsersModule } from './users/users.module.js';

const { DATABASE_URL = 'sqlite::memory:', CACHE_URL, CACHE_TTL = '60' } = process.env;

@Module({
  imports: [
    TypeOrmModule.forRoot({
      type: 'better-sqlite3',
      database: DATABASE_URL.replace(/^sqlite:/, ''),
      entities: [User],
      migrations: [CreateUsers1797811200000],
      migrationsRun: true,
      enableWAL: true,
      prepareDatabase: (database: Database) => void database.pragma('synchronous = FULL'),
    }),
    // The default store is the fastest: it has no bound, and hands out its objects where Plugboard's copies them.
    ...(CACHE_URL === 'none:' ? [] : [CacheModule.register({ isGlobal: true, ttl: Number(CACHE_TTL) * 1000 })]),
    UsersModule,
  ],
})
export class AppModule {}

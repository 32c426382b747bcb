import { Body, Controller, Get, Param, ParseIntPipe, Post, Put, Query, Res } from '@nestjs/common';
import type { User } from './user.entity.js';
import { type UserFields, userFieldsSchema, type UserQuery, userQuerySchema } from './user.schemas.js';
import { type UserList, UsersService } from './users.service.js';

/** What Express's response and Fastify's reply have in common. */
interface Reply {
  header(name: string, value: string): unknown;
}

@Controller('api/users')
export class UsersApiController {
  constructor(private readonly users: UsersService) {}

  @Get()
  list(@Query({ schema: userQuerySchema }) query: UserQuery): Promise<UserList> {
    return this.users.findAll(query);
  }

  @Get(':id')
  async show(@Param('id', ParseIntPipe) id: number, @Res({ passthrough: true }) reply: Reply): Promise<User> {
    return withETag(reply, await this.users.findOne(id));
  }

  @Post()
  async create(
    @Body({ schema: userFieldsSchema }) fields: UserFields,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<User> {
    const user = await this.users.create(fields);
    reply.header('Location', `/api/users/${user.id}`);
    return withETag(reply, user);
  }

  @Put(':id')
  async update(
    @Param('id', ParseIntPipe) id: number,
    @Body({ schema: userFieldsSchema }) fields: UserFields,
    @Res({ passthrough: true }) reply: Reply,
  ): Promise<User> {
    return withETag(reply, await this.users.update(id, fields));
  }
}

function withETag(reply: Reply, user: User): User {
  reply.header('ETag', `"${user.version}"`);
  return user;
}

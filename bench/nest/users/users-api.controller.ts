import { Body, Controller, Get, Param, ParseIntPipe, Post, Put, Query } from '@nestjs/common';
import type { User } from './user.entity.js';
import { type UserFields, userFieldsSchema, type UserQuery, userQuerySchema, validation } from './user.schemas.js';
import { type UserList, UsersService } from './users.service.js';

@Controller('api/users')
export class UsersApiController {
  constructor(private readonly users: UsersService) {}

  @Get()
  list(@Query({ schema: userQuerySchema, pipes: [validation] }) query: UserQuery): Promise<UserList> {
    return this.users.findAll(query);
  }

  @Get(':id')
  show(@Param('id', ParseIntPipe) id: number): Promise<User> {
    return this.users.findOne(id);
  }

  @Post()
  create(@Body({ schema: userFieldsSchema, pipes: [validation] }) fields: UserFields): Promise<User> {
    return this.users.create(fields);
  }

  @Put(':id')
  update(
    @Param('id', ParseIntPipe) id: number,
    @Body({ schema: userFieldsSchema, pipes: [validation] }) fields: UserFields,
  ): Promise<User> {
    return this.users.update(id, fields);
  }
}

import { Controller, Get, Header, Query } from '@nestjs/common';
import { listPage } from './list-page.js';
import { type UserQuery, userQuerySchema, validation } from './user.schemas.js';
import { UsersService } from './users.service.js';

@Controller('users')
export class UsersPageController {
  constructor(private readonly users: UsersService) {}

  /** As in Plugboard, the rows are cached and the page is rendered each time. */
  @Get()
  @Header('Content-Type', 'text/html; charset=utf-8')
  async list(@Query({ schema: userQuerySchema, pipes: [validation] }) query: UserQuery): Promise<string> {
    return listPage(await this.users.findAll(query), query);
  }
}

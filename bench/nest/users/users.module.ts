import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { User } from './user.entity.js';
import { UsersApiController } from './users-api.controller.js';
import { UsersPageController } from './users-page.controller.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([User])],
  controllers: [UsersApiController, UsersPageController],
  providers: [UsersService],
})
export class UsersModule {}

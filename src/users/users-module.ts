import { ContainerModule } from 'inversify';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { ReadinessCheck, Route } from '../http/index.js';
import { NavLink } from '../render/layout.js';
import { UserApiController } from './user-api-controller.js';
import { UserFormController } from './user-form-controller.js';
import { UserModel } from './user-model.js';
import { UserPageController } from './user-page-controller.js';
import { usersTableCheck } from './user-queries.js';
import { UserRecordFactory, userRecordFactory } from './user-record.js';
import { userRoutes } from './user-routes.js';

/**
 * A module is a group of bindings, which the config loads. A second feature is another module like this one.
 * Bind your own model in it too. UserModel is bound in the config only so that you meet it there first.
 */
export const usersModule = new ContainerModule(({ bind }) => {
  // A controller answers requests. For each request, the container builds a new one, with all that it asks for.
  bind(UserPageController).toSelf();
  bind(UserFormController).toSelf();
  bind(UserApiController).toSelf();

  // Each `bind` adds a binding, so a token can have many. The router asks for all with `@multiInject(Route)`.
  // `toConstantValue` binds an object that exists already.
  for (const route of userRoutes) bind(Route).toConstantValue(route);
  bind(NavLink).toConstantValue({ label: 'Users', href: '/users' });

  // On a first reading, you can skip these two. Each binds what a function returns, given these tokens' objects.
  bind(ReadinessCheck).toResolvedValue(usersTableCheck, [DatabaseAdapter]); // the health check /readyz runs it
  bind(UserRecordFactory).toResolvedValue(userRecordFactory, [UserModel]); // see user-record.ts
});

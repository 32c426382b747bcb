import { ContainerModule } from 'inversify';
import { ConstructorExample } from '../contracts/constructor-example.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { ReadinessCheck } from '../http/probe-controller.js';
import { Route, route } from '../http/route.js';
import { NavLink } from '../render/layout.js';
import { UserApiController } from './user-api-controller.js';
import { docs } from './user-api-docs.js';
import { UserFormController } from './user-form-controller.js';
import { UserModel } from './user-model.js';
import { UserPageController } from './user-page-controller.js';
import { UserRecordFactory, userRecordFactory } from './user-record.js';
import { usersTable } from './user-row.js';

const routes = [
  route('GET', '/', UserPageController, 'home'),
  route('GET', '/users', UserPageController, 'list'),
  route('POST', '/users/samples', UserPageController, 'addSamples'),
  route('GET', '/users/create', UserFormController, 'showCreate'),
  route('POST', '/users/save', UserFormController, 'create'),
  route('GET', '/users/update/:id', UserFormController, 'showUpdate'),
  route('POST', '/users/update/:id', UserFormController, 'update'),
  route('GET', '/users/delete/:id', UserFormController, 'showDelete'),
  route('POST', '/users/delete/:id', UserFormController, 'delete'),
  route('GET', '/users/:id', UserPageController, 'show'),

  route('GET', '/api/users', UserApiController, 'list', docs.list),
  route('POST', '/api/users', UserApiController, 'create', docs.create),
  route('GET', '/api/users/:id', UserApiController, 'show', docs.show),
  route('PUT', '/api/users/:id', UserApiController, 'update', docs.update),
  route('DELETE', '/api/users/:id', UserApiController, 'delete', docs.delete),
];

/** All that the feature adds to the application. A second feature is another module like this one. */
export const usersModule = new ContainerModule(({ bind }) => {
  bind(UserPageController).toSelf();
  bind(UserFormController).toSelf();
  bind(UserApiController).toSelf();
  // Unlike toDynamicValue and toFactory, toResolvedValue declares what it needs, so the wiring check can see it.
  bind(UserRecordFactory).toResolvedValue(userRecordFactory, [UserModel]);
  bind(ReadinessCheck).toResolvedValue(
    (database: DatabaseAdapter) => () => database.select(usersTable, {}, 1),
    [DatabaseAdapter],
  );
  bind(ConstructorExample).toConstantValue({ type: UserModel, file: 'src/users/user-model.ts' });
  bind(NavLink).toConstantValue({ label: 'Users', href: '/users' });
  for (const route of routes) bind(Route).toConstantValue(route);
});

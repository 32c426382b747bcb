import { route } from '../http/route.js';
import { UserApiController } from './user-api-controller.js';
import { docs } from './user-api-docs.js';
import { UserFormController } from './user-form-controller.js';
import { UserPageController } from './user-page-controller.js';

/** Each route names the controller and the method that answer it. The first route that fits a request is used. */
export const userRoutes = [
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

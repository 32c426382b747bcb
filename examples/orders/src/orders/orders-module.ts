import { ContainerModule } from 'inversify';
import { Route, route } from '../http/route.js';
import { NavLink } from '../render/layout.js';
import { OrderController } from './order-controller.js';
import { OrderFormController } from './order-form-controller.js';
import { OrderModel } from './order-model.js';

export const ordersModule = new ContainerModule(({ bind }) => {
  bind(OrderModel).toSelf(); // not a singleton: it holds the current request
  bind(OrderController).toSelf();
  bind(Route).toConstantValue(route('GET', '/orders', OrderController, 'page'));
  bind(Route).toConstantValue(route('GET', '/api/orders', OrderController, 'list'));
  bind(Route).toConstantValue(route('POST', '/api/orders', OrderController, 'place'));
  bind(Route).toConstantValue(route('PUT', '/api/orders/:id/paid', OrderController, 'pay'));
  bind(OrderFormController).toSelf();
  bind(Route).toConstantValue(route('GET', '/orders/new', OrderFormController, 'show'));
  bind(Route).toConstantValue(route('POST', '/orders/new', OrderFormController, 'save'));
  bind(NavLink).toConstantValue({ label: 'Orders', href: '/orders' });
});

// The ceiling: Koa with no router, container, guard or data.
import Koa from 'koa';
import { fieldsOf } from '../harness/people.js';

const user = { id: 1, ...fieldsOf(1), version: 1 };

const koa = new Koa().use((ctx) => {
  ctx.body = user;
});
const server = koa.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));

import { inject } from '../contracts/inject.js';
import { readJson } from '../http/body.js';
import { takeFlash } from '../http/flash.js';
import { readId } from '../http/parameters.js';
import type { Context } from '../http/route.js';
import { html } from '../render/html.js';
import { Layout } from '../render/layout.js';
import { OrderModel } from './order-model.js';

export class OrderController {
  constructor(
    @inject(OrderModel) private readonly orders: OrderModel,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async page(ctx: Context): Promise<void> {
    const cards = (await this.orders.newest()).map(
      ({ id, userId, paid, createdAt, lines }) => html`<section class="card">
  <h2>Order ${id}, ${paid ? 'paid' : 'not paid'}</h2>
  <p>For <a href="/users/${userId}">user ${userId}</a>, on ${createdAt.slice(0, 10)}</p>
  <ul>${lines.map(({ product, priceCents }) => html`<li>${product}: ${(priceCents / 100).toFixed(2)}</li>`)}</ul>
</section>`,
    );
    const notice = takeFlash(ctx) === 'placed' && html`<p class="notice" role="status">The order has been placed.</p>`;
    const body = html`${notice}
<div class="heading"><h1>Orders</h1><a class="button" href="/orders/new">Place an order</a></div>
${cards.length > 0 ? cards : html`<p class="card empty">No orders yet.</p>`}`;
    ctx.body = this.layout.wrap({ title: 'Orders', body });
  }

  async list(ctx: Context): Promise<void> {
    ctx.body = { orders: await this.orders.newest() };
  }

  async place(ctx: Context): Promise<void> {
    ctx.body = await this.orders.place(await readJson(ctx));
    ctx.status = 201;
  }

  async pay(ctx: Context): Promise<void> {
    await this.orders.pay(readId(ctx));
    ctx.status = 204;
  }
}

import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Order, OrderLine } from '../../entities/order.js';
import { CacheHandler } from '../cache/cache-handler.js';
import { CurrentRequest } from '../contracts/current-request.js';
import { inject } from '../contracts/inject.js';
import { NotFoundError, ValidationError } from '../contracts/model-errors.js';
import { line, validate } from '../models/validation.js';
import { UserModel } from '../users/user-model.js';

export const lineSchema = z.object({
  product: line('Product', { min: 1, max: 100 }),
  priceCents: z.int32().min(0).meta({ title: 'Price in cents' }),
});
const orderSchema = z.object({ userId: z.int32(), lines: z.array(lineSchema).min(1).max(100) });

/** Plain JSON, with the date as text, so that it can be cached. */
export interface OrderSummary extends Pick<Order, 'id' | 'userId' | 'paid' | 'createdBy'> {
  createdAt: string;
  lines: z.output<typeof lineSchema>[];
}

export class OrderModel {
  constructor(
    @inject(DataSource) private readonly source: DataSource,
    @inject(UserModel) private readonly users: UserModel,
    @inject(CacheHandler) private readonly cache: CacheHandler,
    @inject(CurrentRequest) private readonly request: CurrentRequest,
  ) {}

  newest(): Promise<OrderSummary[]> {
    return this.cache.remember('orders', 'orders:newest', async () => {
      const orders = await this.source
        .getRepository(Order)
        .find({ relations: { lines: true }, order: { createdAt: 'DESC', id: 'DESC' }, take: 50 });
      return orders.map(summaryOf);
    });
  }

  async place(input: object): Promise<OrderSummary> {
    const { userId, lines } = validate(orderSchema, input);
    if (!(await this.users.fetchById(userId))) throw new ValidationError({ userId: 'Choose a user who exists' });

    const placed = this.source.transaction(async (manager) => {
      const order: Order = await manager.save(Order, { userId, paid: false, createdBy: this.request.user ?? null });
      const rows = lines.map((fields) => ({ ...fields, order: { id: order.id } }));
      order.lines = await manager.save(OrderLine, rows);
      return summaryOf(order);
    });
    // After the commit: inside the transaction, a reader could cache the old list again. After an error too,
    // since a commit that timed out may have happened.
    return placed.finally(() => this.cache.invalidate('orders'));
  }

  async pay(id: number): Promise<void> {
    // PostgreSQL refuses to compare an integer column with a larger number. No order has such an id.
    if (!z.int32().safeParse(id).success) throw noSuchOrder(id);
    const paying = this.source.getRepository(Order).update({ id }, { paid: true });
    const { affected } = await paying.finally(() => this.cache.invalidate('orders'));
    if (!affected) throw noSuchOrder(id);
  }
}

const noSuchOrder = (id: number): Error => new NotFoundError(`There is no order ${id}.`);

function summaryOf({ id, userId, paid, createdBy, createdAt, lines }: Order): OrderSummary {
  const items = lines.toSorted((a, b) => a.id - b.id).map(({ product, priceCents }) => ({ product, priceCents }));
  return { id, userId, paid, createdBy, createdAt: createdAt.toISOString(), lines: items };
}

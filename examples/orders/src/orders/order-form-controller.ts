import { z } from 'zod';
import { inject } from '../contracts/inject.js';
import type { FieldErrors } from '../contracts/model-errors.js';
import { fieldsOf } from '../forms/fields-of.js';
import { FormGenerator } from '../forms/form-generator.js';
import { parseForm } from '../forms/parse-form.js';
import { readForm } from '../http/body.js';
import { redirectWithFlash } from '../http/flash.js';
import { showFormOnError } from '../http/form-errors.js';
import type { Context } from '../http/route.js';
import { html } from '../render/html.js';
import { Layout, type Page } from '../render/layout.js';
import { UserModel } from '../users/user-model.js';
import type { User } from '../users/user-schema.js';
import { lineSchema, OrderModel } from './order-model.js';

const formSchema = z.object({ userId: z.int32('Choose a customer').meta({ title: 'Customer' }), ...lineSchema.shape });

export class OrderFormController {
  constructor(
    @inject(OrderModel) private readonly orders: OrderModel,
    @inject(UserModel) private readonly users: UserModel,
    @inject(FormGenerator) private readonly form: FormGenerator,
    @inject(Layout) private readonly layout: Layout,
  ) {}

  async show(ctx: Context): Promise<void> {
    ctx.body = this.layout.wrap(this.#page(await this.#customers()));
  }

  async save(ctx: Context): Promise<void> {
    const posted = await readForm(ctx);
    let customers: User[] = [];
    showFormOnError(ctx, (errors) => this.#page(customers, posted, errors));
    customers = await this.#customers(); // if the database is down, the form still keeps what was typed

    const { userId, ...line } = parseForm(formSchema, posted);
    await this.orders.place({ userId, lines: [line] });
    redirectWithFlash(ctx, '/orders', 'placed');
  }

  #page(customers: User[], values?: object, errors?: FieldErrors): Page {
    const options = customers.map(({ id, fname, lname }) => ({ value: id, label: `${fname} ${lname}` }));
    const fields = fieldsOf(formSchema, { userId: { options } });
    this.form.setValues(values).setErrors(errors);
    this.form.createForm([...fields, { type: 'submit', label: 'Place the order' }]);
    return { title: 'New order', body: html`<section class="card narrow"><h1>New order</h1>${this.form}</section>` };
  }

  /** The first 200. With more customers, a form would need a search. */
  async #customers(): Promise<User[]> {
    return (await this.users.fetchAll({ limit: 200 })).users;
  }
}

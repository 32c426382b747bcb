import { z } from 'zod';
import {
  fieldsOf,
  FormGenerator,
  html,
  inject,
  Layout,
  line,
  parseForm,
  readForm,
  redirectWithFlash,
  Route,
  route,
  showFormOnError,
  takeFlash,
} from 'plugboard';

/** Every kind of field. */
export const Booking = z.object({
  guest: line('Guest', { min: 1, max: 80 }),
  email: z.email(),
  website: z.url().nullable(),
  nights: z.number().int().min(1).max(30),
  deposit: z.number().min(0).describe('In euros'),
  arrives: z.iso.date(),
  checkIn: z.iso.time().optional(),
  paidAt: z.date().nullable(),
  room: z.enum({ 'Single room': 'single', 'Double room': 'double' }),
  floor: z.literal([0, 1, 2]).default(1),
  extras: z.array(z.enum(['cot', 'parking'])),
  languages: z.array(z.enum(['English', 'Polish', 'Welsh'])).min(1),
  breakfast: z.boolean(),
  smoker: z.boolean().nullable(),
  note: z.string().max(500).optional().meta({ title: 'Anything else?' }),
});

export const booking = {
  guest: 'Zoë <b>',
  email: 'zoe@example.com',
  website: null,
  nights: 2,
  deposit: 0,
  arrives: '2026-03-01',
  paidAt: new Date('2026-02-28T23:30:00Z'),
  room: 'double',
  floor: 0,
  extras: [],
  languages: ['Welsh', 'English'],
  breakfast: false,
  smoker: null,
  note: '\nTwo\n\nlines\n',
};

const FIELDS = fieldsOf(Booking, { floor: { type: 'radio' }, languages: { type: 'select' } });

/** A `rebind` that serves a form for `store.booking` at /booking. */
export const bookings = (store) => (container) => {
  class BookingController {
    constructor(
      @inject(FormGenerator) private readonly form,
      @inject(Layout) private readonly layout,
    ) {}

    edit(ctx) {
      ctx.body = this.layout.wrap(this.#page(store.booking, {}, takeFlash(ctx)));
    }

    async save(ctx) {
      const posted = await readForm(ctx);
      showFormOnError(ctx, (errors) => this.#page(posted, errors));
      store.booking = parseForm(Booking, posted);
      redirectWithFlash(ctx, '/booking', `Saved; thank you, ${store.booking.guest}`);
    }

    #page(values, errors, flash?) {
      this.form
        .setValues(values)
        .setErrors(errors)
        .createForm([...FIELDS, { type: 'submit', label: 'Save' }]);
      const notice = flash && html`<p class="notice" role="status">${flash}</p>`;
      return {
        title: 'Booking',
        body: html`${notice}<section class="card narrow"><h1>Booking</h1>${this.form}</section>`,
      };
    }
  }
  container.bind(BookingController).toSelf();
  container.bind(Route).toConstantValue(route('GET', '/booking', BookingController, 'edit'));
  container.bind(Route).toConstantValue(route('POST', '/booking', BookingController, 'save'));
};

import { expect, test } from 'vitest';
import { z } from 'zod';
import { constraintsOf, ElementFactory, fieldsOf, html, line } from 'plugboard';
import { Booking, booking } from './bookings.js';
import { generator } from './helpers.js';

const fieldOf = (schema, change = {}) => fieldsOf(z.object({ n: schema }), { n: change })[0];

test('each key of the schema gives a field of a fitting type, labelled by its title or its name', () => {
  expect(fieldsOf(Booking).map(({ label, type }) => `${label}: ${type}`)).toEqual([
    'Guest: text',
    'Email: email',
    'Website: url',
    'Nights: number',
    'Deposit: number',
    'Arrives: date',
    'Check in: time',
    'Paid at: datetime-local',
    'Room: select',
    'Floor: select',
    'Extras: checkboxes',
    'Languages: checkboxes',
    'Breakfast: checkbox',
    'Smoker: select',
    'Anything else?: textarea',
  ]);
});

test.each([
  [line('N', { min: 2, max: 9 }), { required: true, pattern: '.{2,9}' }],
  [line('N', { min: 1, max: 9 }).optional(), { required: false, pattern: '.{1,9}' }],
  [line('N', { min: 1, max: 9 }).nullable(), { required: false, pattern: '.{1,9}' }],
  [line('N', { min: 1, max: 9 }).default('a'), { required: false, pattern: '.{1,9}' }],
  [z.email(), { required: true }],
  [z.int().min(1).max(30), { required: true, min: 1, max: 30, step: 1 }],
  [z.int().positive().optional(), { required: false, min: 1, step: 1 }],
  [z.number().min(1).multipleOf(5), { required: true, min: 5, step: 5 }],
  [z.number(), { required: true, step: 'any' }],
  [z.date().min(new Date('2026-01-01')), { required: true, min: '2026-01-01', step: 'any' }],
  [z.iso.date(), { required: true }],
  [z.boolean(), { required: false }],
  [z.literal(true), { required: true }],
])('constraintsOf gives what the schema says: %#', (schema, constraints) => {
  expect(constraintsOf(schema)).toEqual(constraints);
});

test.each([
  ['an object', z.object({ city: z.string() })],
  ['a list of objects', z.array(z.object({}))],
  ['a list of free text', z.array(z.string())],
  ['a file', z.file()],
  ['two types', z.union([z.string(), z.number()])],
  ['choices with the same text', z.literal([1, '1'])],
])('%s cannot be a field, and the error says what to do', (_, address) => {
  expect(() => fieldsOf(z.object({ address }))).toThrow(/^"address" .*(\.omit\(|give its options)/);
});

test('a new form shows the defaults, and a posted one does not bring them back', () => {
  const fields = fieldsOf(z.object({ nights: z.int().default(2), breakfast: z.boolean().default(true) }));

  expect(generator().createForm(fields).render()).toMatch(/value="2".* checked/);
  expect(generator().setValues({ nights: '' }).createForm(fields).render()).not.toMatch(/value="2"| checked/);
});

test('a field can be changed, by the second argument or afterwards', () => {
  const options = [{ value: 7, label: 'Ida' }];
  const changed = [fieldOf(z.int().min(1), { options }), { ...fieldOf(z.int().min(1)), type: 'select', options }];

  for (const field of changed) {
    expect(generator().setValues({ n: 7 }).createForm([field]).render()).toContain(
      '<select id="n" name="n" required><option value="">Choose one</option><option value="7" selected>Ida</option>',
    );
  }
});

test("the user's own element and theme get each field, with its value as text or a number", () => {
  const values = {};
  class Element {
    constructor(private readonly field) {
      values[field.name] = field.value;
    }
    render = () => this.field.name;
  }
  const form = generator();
  form.elementFactory = new ElementFactory(
    ['number', 'datetime-local', 'url'].map((type) => ({ type, element: Element })),
  );
  form.theme = { wrap: (element) => html`[${element}]` };

  expect(form.setValues(booking).createForm(fieldsOf(Booking)).render()).toContain('[website][nights][deposit]');
  expect(values).toEqual({ website: '', nights: 2, deposit: 0, paidAt: '2026-02-28T23:30' });
});

test.each([
  [z.string().trim().pipe(z.email()), { type: 'email', attributes: { required: true } }],
  [line('Site', { max: 99 }).pipe(z.url()), { type: 'url', label: 'Site', attributes: { required: true } }],
  [z.string().trim().pipe(z.iso.date()), { type: 'date', attributes: { required: true } }],
  [z.string().trim().pipe(z.string().max(500)), { type: 'textarea', attributes: { required: false } }],
])('case %#: text that is cleaned and then piped into a check gets the field of that check', (schema, field) => {
  expect(fieldOf(schema)).toMatchObject(field);
});

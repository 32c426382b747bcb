import { afterEach, expect, test, vi } from 'vitest';
import { Form } from 'plugboard';
import { generator } from './helpers.js';

const render = (field) => new Form().input({ name: 'n', ...field }).render();
const chosenIn = (code) => [...code.matchAll(/value="([^"]*)" (?:selected|checked)/g)].map(([, value]) => value);

afterEach(() => vi.unstubAllEnvs());

test.each(['select', 'radio', 'checkboxes'])('a %s with no options says so', (type) => {
  expect(render({ type, options: [] })).toContain('There is nothing to choose');
});

test.each([
  [{ type: 'select', options: ['a', ''] }, ['']],
  [{ type: 'select', options: ['a', ''], value: null }, ['']],
  [{ type: 'select', options: ['a'], value: null }, ['']],
  [{ type: 'radio', options: ['a', ''] }, []],
  [{ type: 'select', options: ['a'], value: 'gone' }, ['gone']],
  [{ type: 'select', options: [], value: 'gone' }, ['gone']],
  [{ type: 'radio', options: ['a'], value: 'gone' }, ['gone']],
  [{ type: 'checkboxes', options: ['a', 'b'], value: ['gone', 'b'] }, ['b', 'gone']],
  [{ type: 'select', options: [0, 1, 2], value: [0, '2'], attributes: { multiple: true } }, ['0', '2']],
  [{ type: 'radio', options: [{ value: 0, label: 'Zero' }], value: 0 }, ['0']],
])('%j has %j chosen', (field, chosen) => {
  expect(chosenIn(render(field))).toEqual(chosen);
});

test.each([0, null, false])('%j means neither checked nor disabled', (off) => {
  expect(render({ type: 'checkbox', checked: off, attributes: { disabled: off, tabindex: 0 } })).toContain(
    '<input type="checkbox" id="n" name="n" tabindex="0">',
  );
});

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('a date field shows the same day in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  for (const value of [
    new Date('2026-03-01'),
    new Date('2026-03-01T23:59Z'),
    '2026-03-01T12:00:00.000Z',
    '2026-03-01 23:00:00',
  ])
    expect(render({ type: 'date', value })).toContain('value="2026-03-01"');
});

test("a field's own id and description stay, beside those of its hint and error", () => {
  const field = { type: 'text', name: 'n', hint: 'h', attributes: { id: 'own', 'aria-describedby': 'help' } };
  const code = generator().setName('f').setErrors({ n: 'Wrong' }).createForm([field]).render();

  expect(code).toContain('<a href="#own">Wrong</a>');
  expect(code).toContain('<label for="own">');
  expect(code).toContain('id="own" name="n" aria-describedby="help own-hint own-error"');
});

test('setValues fills them too, and leaves buttons and passwords alone', () => {
  const boxes = ['a', 'b'].map((value) => ({ type: 'checkbox', name: 'tag', value, checked: value === 'a' }));
  const fields = [...boxes, { type: 'password', name: 'secret' }, { type: 'submit', name: 'go', value: 'save' }];
  const code = generator().setValues({ tag: 'b', secret: 'sesame', go: 'other' }).createForm(fields).render();

  expect(chosenIn(code)).toEqual(['b']);
  expect(code).not.toMatch(/sesame|other/);
});

test('without setValues they keep their own values, also beside an error', () => {
  const box = { type: 'checkbox', name: 'tag', value: 'a', checked: true };

  expect(chosenIn(generator().addError('Try again').createForm([box]).render())).toEqual(['a']);
});

test('a message is shown once: at its field, or in the summary if it has none', () => {
  const errors = { address: 'No city', 'address.city': 'No city', version: 'Outdated' };
  const fields = [
    { type: 'text', name: 'address.city' },
    { type: 'hidden', name: 'version' },
  ];

  expect(generator().setErrors(errors).createForm(fields).render()).toContain(
    '<ul><li>Outdated</li><li><a href="#address.city">No city</a></li></ul>',
  );
});

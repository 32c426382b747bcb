import { expect, test } from 'vitest';
import { ElementFactory, ElementType, Form, FormGenerator, FormTheme, html, InputElement } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { generator } from './helpers.js';

const GUARD = '<script type="module" src="/assets/browser/form-guard.js" data-form-guard></script>';
const render = (field) => new ElementFactory().create({ name: 'n', ...field }).render();

test('a form has its name, action, method, headers, footers and parts, and several fields of one type', () => {
  const form = generator().setName('f').setAction('/go').setMethod('GET');
  form
    .addElementHeader(html`<p>`)
    .addElementFooter(html`</p>`)
    .addFormPart('<end>');

  expect(
    form
      .createForm([
        { type: 'text', name: 'a' },
        { type: 'text', name: 'b', label: 'B' },
      ])
      .getFormCode(),
  ).toBe(
    '<form action="/go" method="get" name="f" novalidate>' +
      '<p><label for="f-a">a</label><input type="text" id="f-a" name="a"></p>' +
      '<p><label for="f-b">B</label><input type="text" id="f-b" name="b"></p>' +
      `&lt;end&gt;${GUARD}</form>`,
  );
});

test('building twice does not double the output', () => {
  const form = generator().addFormPart('part');
  const fields = [{ type: 'text', name: 'a', error: 'Wrong' }];
  const first = form.createForm(fields).getFormCode();

  expect(form.createForm(fields).getFormCode()).toBe(first);
});

test.each([
  ['no fields', () => generator().createForm([]), 'at least one field'],
  [
    'an unknown type',
    () => generator().createForm([{ type: 'constructor' }]),
    'Unknown element type "constructor". Use one of text,',
  ],
  ['another method', () => generator().setMethod('put'), 'get or post, not "put"'],
  ['no factory', () => new FormGenerator().createForm([{ type: 'submit' }]), 'no element factory'],
  ['asking too early', () => generator().getFormCode(), 'Call createForm'],
  ['no name', () => generator().createForm([{ type: 'text' }]), 'needs a name'],
  ['no options', () => generator().createForm([{ type: 'radio', name: 'r' }]), '"r" needs options'],
])('%s is a clear error', (_, mistake, message) => {
  expect(mistake).toThrow(message);
});

test.each([
  [{ type: 'number', value: 0 }, '<input type="number" value="0" id="n" name="n">'],
  [{ type: 'date', value: '2026-01-02' }, '<input type="date" value="2026-01-02"'],
  [{ type: 'email', value: '">' }, '<input type="email" value="&quot;&gt;"'],
  [{ type: 'password', value: 'secret' }, '<input type="password" id="n" name="n">'],
  [{ type: 'file' }, '<input type="file"'],
  [{ type: 'hidden', value: 3 }, '<input type="hidden" name="n" value="3">'],
  [{ type: 'textarea', value: '</textarea>' }, '>\n&lt;/textarea&gt;</textarea>'],
  [
    { type: 'select', options: ['1', { value: '2', label: 'Two' }], value: 2 },
    '<option value="1">1</option><option value="2" selected>Two</option>',
  ],
  [{ type: 'checkbox', checked: true }, '<input type="checkbox" checked id="n"'],
  [{ type: 'radio', options: ['a', 'b'], value: 'b' }, '<input type="radio" value="b" checked id="n-2" name="n">'],
  [{ type: 'reset', label: 'Undo' }, '<button type="reset" name="n">Undo</button>'],
  [{ type: 'button', label: 'Do' }, '<button type="button" name="n">Do</button>'],
  [{ type: 'text', hint: 'h', error: 'e' }, 'aria-invalid="true" aria-describedby="n-hint n-error"'],
])('%j is rendered', (field, expected) => {
  expect(render(field)).toContain(expected);
});

test('a file field makes the form multipart, and fields that share a name get ids of their own', () => {
  const boxes = ['a', 'b'].map((value) => ({ type: 'checkbox', name: 'tag', value }));
  const code = generator()
    .createForm([...boxes, { type: 'file', name: 'photo' }])
    .getFormCode();

  expect(code).toContain('enctype="multipart/form-data"');
  expect(code.match(/ id="[^"]+"/g)).toEqual([' id="tag"', ' id="tag-1"', ' id="photo"']);
});

test('the Form helper gives the pieces of a form that is laid out by hand', () => {
  const form = new Form();
  expect(html`${form.open('/go')}<hr>${form.input({ type: 'submit', label: 'Go' })}${form.close()}`.render()).toBe(
    '<form action="/go" method="post"><hr><button type="submit">Go</button></form>',
  );
});

test('the container shares one factory, passes no state on, takes a new type and needs no theme', async () => {
  await using app = await createDefaultApp({
    rebind(container) {
      container.bind(ElementType).toConstantValue({ type: 'color', element: InputElement });
      container.unbind(FormTheme);
    },
  });
  app.container.get(FormGenerator).addFormPart('left over');

  expect(app.container.get(ElementFactory)).toBe(app.container.get(ElementFactory));
  expect(
    app.container
      .get(FormGenerator)
      .createForm([{ type: 'color', name: 'c' }])
      .getFormCode(),
  ).toBe(`<form method="post" novalidate><label for="c">c</label><input type="color" id="c" name="c">${GUARD}</form>`);
});

test('the browser validates a form that may get unreadable input, and takes any number unless there is a step', () => {
  const fields = [
    { type: 'number', name: 'price' },
    { type: 'number', name: 'boxes', attributes: { step: 6 } },
  ];

  expect(generator().createForm(fields).render()).toMatch(/^<form method="post">.*step="any".*step="6"/);
});

import etag from '@koa/etag';
import { AlertBox, ElementFactory, FormGenerator, html, Paragraph } from 'plugboard';
import { expect, test } from 'vitest';
import { appWithAction } from '../../support/one-action.js';

const HTML = 'text/html; charset=utf-8';
const JSON_TYPE = 'application/json; charset=utf-8';
const typeAndText = async (response) => [response.headers.get('content-type'), await response.text()];

test.each([
  ['a template', html`<b>${'<Zoë>'}</b>`, HTML, '<b>&lt;Zoë&gt;</b>'],
  ['a template that begins with text', html`Hello <b>you</b>`, HTML, 'Hello <b>you</b>'],
  ['a Paragraph', new Paragraph('Hi'), HTML, '<p>Hi</p>'],
  ['an AlertBox', new AlertBox('Hi'), HTML, expect.stringMatching(/^<.*Hi/s)],
  ['a Renderable of your own', { render: () => '<hr>' }, HTML, '<hr>'],
  ['plain data', { markup: '<hr>', render: 'fast' }, JSON_TYPE, '{"markup":"<hr>","render":"fast"}'],
  ['an object with toJSON', { render: () => '<hr>', toJSON: () => [1] }, JSON_TYPE, '[1]'],
])('%s as the body is sent as HTML only if it can render itself', async (_, body, type, text) => {
  await using app = await appWithAction((ctx) => (ctx.body = body));

  expect(await typeAndText(await app.fetch('/try'))).toEqual([type, text]);
});

test('a type that the action has set stays, and that of an earlier JSON body does not', async () => {
  await using app = await appWithAction((ctx) => {
    if (ctx.query.svg) ctx.type = 'svg';
    else ctx.body = {};
    ctx.body = html`<svg></svg>`;
  });

  expect(await typeAndText(await app.fetch('/try?svg=1'))).toEqual(['image/svg+xml', '<svg></svg>']);
  expect(await typeAndText(await app.fetch('/try'))).toEqual([HTML, '<svg></svg>']);
});

test('middleware sees the HTML, as if the action had set a string', async () => {
  const action = (ctx) => (ctx.body = ctx.query.string ? '<hr>' : html`<hr>`);
  await using app = await appWithAction(action, { middleware: [etag()] });
  const tagOf = async (path) => (await app.fetch(path)).headers.get('etag');

  expect(await tagOf('/try')).toBe((await tagOf('/try?string=1')) ?? 'a tag');
});

test('data that can also render itself stays JSON', async () => {
  class Invoice {
    total = 5;
    render() {
      return '<hr>';
    }
  }
  await using app = await appWithAction((ctx) => (ctx.body = new Invoice()));

  for (const path of ['/try', '/api/try']) expect(await (await app.fetch(path)).json()).toEqual({ total: 5 });
});

test('a generated form is sent as HTML', async () => {
  const form = Object.assign(new FormGenerator(), { elementFactory: new ElementFactory() });
  await using app = await appWithAction((ctx) => (ctx.body = form.createForm([{ type: 'submit', label: 'Go' }])));

  expect(await (await app.fetch('/try')).text()).toBe(form.render());
});

import { expect, test } from 'vitest';
import { AlertBox, attributes, Div, html, HtmlElement, Paragraph, rawHtml, Renderable, Renderer } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { gadgetShop } from '../support/gadget-shop.js';

test('a template escapes text, and takes markup only from a Renderable', () => {
  const text = `<b a="'">&`;
  expect(html`<p>${text}${[0, false, null, undefined, rawHtml('<br>')]}</p>`.render()).toBe(
    '<p>&lt;b a=&quot;&#39;&quot;&gt;&amp;0<br></p>',
  );
});

test('an attribute cannot be smuggled in through a name', () => {
  expect(() => attributes({ 'a="" onclick': 'x' })).toThrow('cannot be the name of an attribute');
});

test('an element has content, an id and a class, all escaped', () => {
  expect(new Div('<i>').setId('a"').setClass('b').render()).toBe('<div id="a&quot;" class="b">&lt;i&gt;</div>');
  expect(new Div().setContent(new Paragraph('x')).render()).toBe('<div><p>x</p></div>');
});

test('a Renderer chains, nests, removes, and takes an AlertBox as it takes an element', () => {
  const [gone, alert] = [new Div('gone'), new AlertBox('Hi')];
  const inner = new Renderer().addElements([new Paragraph('a'), gone, alert]).removeElement(gone);

  expect(alert).not.toBeInstanceOf(HtmlElement);
  expect(new Renderer().addElement(inner).addElement(new Div('b')).render()).toBe(
    `<p>a</p>${alert.render()}<div>b</div>`,
  );
  expect(() => inner.addElement('text')).toThrow('render method');
});

test('one more binding is one more element, on every page', async () => {
  await using app = await createDefaultApp({
    rebind(container) {
      gadgetShop(container);
      container.bind(Renderable).toConstantValue(new Paragraph('One more'));
      container.bind(Renderable).toConstantValue(new Div());
    },
  });
  for (const path of ['/gadgets', '/wiring', '/wiring/requests', '/nowhere']) {
    expect(await (await app.fetch(path)).text()).toContain(
      '<code>MemoryCache</code>.</p><p>One more</p><div></div></footer>',
    );
  }
});

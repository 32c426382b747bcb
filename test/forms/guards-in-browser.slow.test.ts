import { ContainerModule } from 'inversify';
import { expect, test } from 'vitest';
import { z } from 'zod';
import {
  ElementType,
  fieldsOf,
  FormGenerator,
  FormTheme,
  html,
  inject,
  Layout,
  parseForm,
  readForm,
  Route,
  route,
} from 'plugboard';
import { press, useBrowser } from '../support/servers/browser.js';
import { describeWith } from '../support/servers/programs.js';

const Loan = z.object({ due: z.iso.date().nullable(), amount: z.number().default(7) });
const stored = { due: '2026-01-31', amount: 50 };

class OwnElement {
  constructor(private readonly field) {}
  render() {
    const { name, label, value } = this.field;
    return html`<label>${label} <input type=${name === 'due' ? 'date' : 'number'} name="${name}" value="${value}"></label>`.render();
  }
}

describeWith(['Chromium'], 'a generated form', () => {
  const open = useBrowser();

  async function openForm({ answer = (ctx) => (ctx.body = 'Saved'), isOwnMarkup = false, extra, ...options } = {}) {
    const saved = [];
    class LoanController {
      constructor(
        @inject(FormGenerator) private readonly form,
        @inject(Layout) private readonly layout,
      ) {}

      show(ctx) {
        const fields = fieldsOf(Loan).map((field) => (isOwnMarkup ? { ...field, type: 'own' } : field));
        this.form
          .setAction('/loans')
          .setValues(stored)
          .createForm([...fields, { type: 'submit', label: 'Save' }]);
        const body = html`<section class="card narrow"><h1>Loan</h1>${this.form}</section>${extra}`;
        ctx.body = this.layout.wrap({ title: 'Loan', body });
      }

      async save(ctx) {
        saved.push(parseForm(Loan, await readForm(ctx)));
        answer(ctx);
      }
    }
    const module = new ContainerModule(({ bind, unbind }) => {
      bind(LoanController).toSelf();
      bind(Route).toConstantValue(route('GET', '/loan', LoanController, 'show'));
      bind(Route).toConstantValue(route('POST', '/loans', LoanController, 'save'));
      bind(ElementType).toConstantValue({ type: 'own', element: OwnElement });
      if (!isOwnMarkup) return;
      unbind(FormTheme);
      bind(FormTheme).toConstantValue({ wrap: (element) => html`<div>${element}</div>` });
    });
    const opened = await open({ rebind: (container) => container.load(module), locale: 'en-US', ...options });
    await opened.page.goto('/loan');
    return { ...opened, saved };
  }

  test.each([
    { javaScriptEnabled: true, isOwnMarkup: false },
    { javaScriptEnabled: true, isOwnMarkup: true },
    { javaScriptEnabled: false, isOwnMarkup: true },
  ])('is not sent with unreadable input, but with a cleared field: %j', async (options) => {
    const { page, saved } = await openForm(options);
    const [due, amount] = [page.locator('[name=due]'), page.locator('[name=amount]')];
    const focused = () => page.locator(':focus').getAttribute('name');
    await due.pressSequentially('02');
    await amount.press('End');
    await amount.press('-');
    await page.getByRole('button').click();
    expect(await focused()).toBe('due');

    await due.fill('2026-02-28');
    await page.getByRole('button').click();
    expect(await focused()).toBe('amount');

    await amount.press('End');
    await amount.press('Backspace');
    await due.clear();
    await press(page, 'Save');
    expect(saved).toEqual([{ due: null, amount: 50 }]);
  });

  /**
   * Presses Save at these times, in milliseconds, and says which presses sent the form. The page's clock is set by
   * hand, so the speed of the machine does not matter. 'edit' changes a field.
   */
  const pressAt = (page, ...steps) =>
    page.evaluate(async (steps) => {
      const sent = [];
      let now;
      Object.defineProperty(Event.prototype, 'timeStamp', { get: () => now, configurable: true });
      addEventListener('submit', (event) => sent.push(!event.defaultPrevented));
      for (now of steps) {
        if (now === 'edit') document.querySelector('[name=amount]').value++;
        else {
          const started = new Promise((resolve) => navigation.addEventListener('navigate', () => setTimeout(resolve)));
          document.querySelector('button').click();
          if (sent.at(-1)) await started;
        }
      }
      return sent;
    }, steps);

  const noContent = (ctx) => (ctx.status = 204);
  const download = (ctx) => (ctx.attachment('loan.txt'), (ctx.body = 'Loan'));
  const submitOnce = html`<form action="/loans" method="post"><input name="due"><button>By hand</button></form>
<script type="module" src="/assets/browser/submit-once.js"></script>`;

  test('is sent once by a double click, and so is a form written by hand that has submit-once.js', async () => {
    const { page, saved } = await openForm({ answer: noContent, isOwnMarkup: true, extra: submitOnce });

    expect(await pressAt(page, 0, 200)).toEqual([true, false]);
    await expect.poll(() => saved).toEqual([stored]);
    await page.evaluate('document.forms[0].remove()');
    expect(await pressAt(page, 0, 200)).toEqual([true, false]);
  });

  test('asks before it is sent again while the answer may still come', async () => {
    const { page } = await openForm({ answer: noContent });

    expect(await pressAt(page, 0, 3000, 3200)).toEqual([true, false, false]);
    expect(await page.getByRole('alert').innerText()).toContain('sent already');
    expect(await pressAt(page, 5000, 5200)).toEqual([true, false]);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test.each([
    ['a download, some time later', download, [0, 11_000, 11_200]],
    ['a download and a change', download, [0, 'edit', 1500, 1700]],
  ])('can be sent again after %s, and is guarded again', async (_, answer, steps) => {
    const { page } = await openForm({ answer });

    expect(await pressAt(page, ...steps)).toEqual([true, true, false]);
  });

  test('can be sent again when Back restores the page', async () => {
    const { page } = await openForm({ answer: noContent });
    await pressAt(page, 0);
    await page.evaluate(() => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })));

    expect(await pressAt(page, 100)).toEqual([true]);
  });

  test('can be sent again after a navigation that failed', async () => {
    const { page, saved } = await openForm();
    await page.route('/loans', (request) => request.abort(), { times: 1 });
    await press(page, 'Save');
    await page.goBack();
    await press(page, 'Save');

    expect(saved).toEqual([stored]);
  });

  test('can be sent at once after a script of the page has stopped it', async () => {
    const { page, saved } = await openForm();
    await page.evaluate(async () => {
      addEventListener('submit', (event) => event.preventDefault(), { once: true });
      document.querySelector('button').click();
      await new Promise((resolve) => setTimeout(resolve));
    });
    await press(page, 'Save');

    expect(saved).toEqual([stored]);
  });
});

import { expect, test, vi } from 'vitest';
import { Logger, Renderable } from 'plugboard';
import { createDefaultApp } from '../../support/default-app.js';
import { gadgetShop } from '../../support/gadget-shop.js';

test('an unexpected error shows a request id and no internals, and is logged once with that id', async () => {
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const broken = {
    render() {
      throw new Error('an internal detail');
    },
  };
  await using app = await createDefaultApp({
    rebind(container) {
      gadgetShop(container);
      container.rebind(Logger).toConstantValue(logger);
      container.bind(Renderable).toConstantValue(broken);
    },
  });
  const response = await app.fetch('/gadgets?q=norton');
  const page = await response.text();

  expect(response.status).toBe(500);
  expect(logger.error).toHaveBeenCalledOnce();
  const [{ requestId, stack }] = logger.error.mock.calls[0];
  expect(page).toContain(`request id ${requestId}`);
  expect(stack).toContain('an internal detail');
  expect(page).not.toContain('an internal detail');
  expect(JSON.stringify([logger.info.mock.calls, logger.error.mock.calls])).not.toContain('norton');
});

import { expect, test } from 'vitest';
import { ElementType, UserModel } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';
import { susan } from './susan.js';

class FancyButton {
  render = () => '<fancy-button></fancy-button>';
}

test('every page uses the submit element that is bound', async () => {
  await using app = await createDefaultApp({
    rebind: (container) => container.bind(ElementType).toConstantValue({ type: 'submit', element: FancyButton }),
  });
  async function expectOnlyFancyButtons(path) {
    const page = await (await app.fetch(path)).text();
    const found = { path, bound: page.includes('<fancy-button>'), stock: page.includes('type="submit"') };
    expect(found).toEqual({ path, bound: true, stock: false });
  }

  await expectOnlyFancyButtons('/users');
  const { id } = await app.container.get(UserModel).insert(susan);
  const paths = ['/users', '/users/create', `/users/update/${id}`, `/users/delete/${id}`, '/wiring', '/wiring/plugins'];
  for (const path of paths) await expectOnlyFancyButtons(path);
});

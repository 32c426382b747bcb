import assert from 'node:assert/strict';

export class Users {
  fetchById() {
    throw new Error('Only the mock may be called.');
  }
}
export class Prices {
  priceOf() {
    throw new Error('Only the mock may be called.');
  }
}
export const Mailer = Symbol('Mailer');
export const Clock = Symbol('Clock');

/** The class under test. Each side marks it with its own decorators. */
export class Checkout {
  static tokens = [Users, Prices, Mailer, Clock];

  constructor(users, prices, mailer, clock) {
    Object.assign(this, { users, prices, mailer, clock });
  }

  async receiptFor(userId, item) {
    return `${(await this.users.fetchById(userId)).name} pays ${this.prices.priceOf(item)}`;
  }
}

/**
 * Does what a file of tests does: for each test it builds the class with mocks, sets up two of them and calls the class.
 * It prints one line after the first test, and then one with the milliseconds that each further test took.
 */
export async function timeIsolatedTests(isolate) {
  async function test() {
    const { unit, dependency } = await isolate();
    dependency(Users).fetchById = async () => ({ name: 'Susan' });
    dependency(Prices).priceOf = () => 7;
    assert.equal(await unit.receiptFor(1, 'tea'), 'Susan pays 7');
  }

  await test();
  console.log('answered');
  const tests = Number(process.env.FURTHER_APPS);
  const start = performance.now();
  for (let done = 0; done < tests; done++) await test();
  console.log((performance.now() - start) / tests);
}

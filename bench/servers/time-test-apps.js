import assert from 'node:assert/strict';

export const susan = { id: 7, fname: 'Susan', lname: 'Norton', email: 'susan@example.com', version: 1 };

/**
 * Does what a file of tests does: for each test it opens an app, asks for a user and closes the app. It prints one line
 * at the first answer, and then one with the milliseconds that each further app took.
 */
export async function timeTestApps(open) {
  async function test(onAnswer) {
    const app = await open();
    assert.deepEqual(await (await app.fetch('/api/users/7')).json(), susan);
    onAnswer?.();
    await app.close();
  }

  await test(() => console.log('answered'));
  const apps = Number(process.env.FURTHER_APPS);
  const start = performance.now();
  for (let done = 0; done < apps; done++) await test();
  console.log((performance.now() - start) / apps);
}

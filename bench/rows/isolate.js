import { fileURLToPath } from 'node:url';
import { timeTests } from './test-app.js';

const script = (name) => [fileURLToPath(new URL(`../servers/${name}`, import.meta.url))];

const contenders = [
  { name: 'isolate', testCommand: script('kit-isolate.js') },
  { name: 'Nest’s useMocker', testCommand: script('nest-use-mocker.js') },
];

export async function isolate(plan) {
  const lines = await timeTests({ ...plan, contenders }, 'The first test, in a new process', 'Each further test');
  return lines.map((line) => ({ ...line, table: 'Milliseconds to test one class with mocks' }));
}

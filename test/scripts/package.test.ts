import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const dependenciesOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).dependencies;

// Plugboard runs Inversify's plans with its core, and a patch of Inversify may bring a new major version of that.
test('package.json names one exact Inversify, and the very core that it uses', () => {
  const ours = dependenciesOf('.');

  expect(ours.inversify).toMatch(/^\d+\.\d+\.\d+$/);
  expect(ours['@inversifyjs/core']).toBe(dependenciesOf('node_modules/inversify')['@inversifyjs/core']);
});

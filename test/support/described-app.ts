import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { createDefaultApp } from './default-app.js';

/** A test app whose every answer on a documented route is held to /openapi.json. */
export async function createDescribedApp(options?, headers?) {
  const app = await createDefaultApp(options);
  const { paths, components } = await (await app.fetch('/openapi.json', { headers })).json();
  const ajv = new Ajv2020({ strict: false });
  const validators = new Map();

  async function assertDescribed(path, method, response) {
    const template = Object.keys(paths).find((known) =>
      new RegExp(`^${known.replace(/{\w+}/g, '[^/?]+')}(\\?|$)`).test(path),
    );
    const operation = paths[template]?.[method.toLowerCase()];
    if (!operation) return;
    const described = operation.responses[response.status];
    expect(described, `${method} ${template} documents ${response.status}`).toBeDefined();
    if (!described.content) return expect(await response.text()).toBe('');

    const { schema } = described.content[response.headers.get('content-type').split(';')[0]];
    if (!validators.has(schema)) validators.set(schema, ajv.compile({ ...schema, components }));
    const validate = validators.get(schema);
    expect(validate(await response.json()) ? [] : validate.errors).toEqual([]);
  }

  return {
    ...app,
    async fetch(path, init?) {
      const response = await app.fetch(path, init);
      await assertDescribed(new URL(response.url).pathname, init?.method ?? 'GET', response.clone());
      return response;
    },
  };
}

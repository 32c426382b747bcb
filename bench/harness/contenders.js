import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The Plugboard that has been built in a folder. */
export async function plugboardIn(folder, name) {
  const dist = resolve(folder, 'dist');
  const program = resolve(dist, 'bin/plugboard.js');
  if (!existsSync(program)) throw new Error(`There is no ${program}. Run "npm ci" in that folder.`);
  const { toRow } = await import(pathToFileURL(resolve(dist, 'src/users/user-row.js')).href);
  const testCommand = [file('../servers/plugboard-test-apps.js'), pathToFileURL(dist).href];
  return { name, command: [program], testCommand, schema: name, rowOf: toRow };
}

export const plugboard = await plugboardIn(file('../..'), 'Plugboard');
export const timedPlugboard = { ...plugboard, command: [file('../servers/timed-plugboard.js')] };

export const fastify = {
  name: 'Nest',
  command: [file('../nest/dist/main.js')],
  testCommand: [file('../servers/nest-test-apps.js')],
  schema: 'Nest',
  rowOf: (fields) => fields,
};
export const express = { ...fastify, name: 'Nest on Express', command: [file('../nest/dist/main-express.js')] };
export const koa = { name: 'Bare Koa', command: [file('../servers/koa.js')] };

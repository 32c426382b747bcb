import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect } from 'vitest';
import { eventually } from './processes/plugboard-process.js';
import { json } from './requests.js';

/** A request that the server has begun to handle, and whose body is still to come. */
export async function beginRequest({ url }, method, path) {
  const begun = request(url + path, json(method, undefined, { expect: '100-continue' }));
  await once(begun, 'continue');
  return begun;
}

export async function openConnection({ port }) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  return socket;
}

export const stoppedListening = (server) =>
  eventually(() => expect(openConnection(server).then((socket) => socket.destroy())).rejects.toThrow('ECONNREFUSED'));

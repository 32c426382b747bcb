import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** Sends the path and headers as they are, where `fetch` would tidy or refuse them. */
export async function rawRequest(app, { body, ...options }) {
  const { hostname, port } = new URL(await app.listen());
  const response = await new Promise((resolve, reject) => {
    request({ hostname, port, agent: false, ...options }, resolve)
      .on('error', reject)
      .end(body);
  });
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

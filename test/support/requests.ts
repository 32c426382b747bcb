/** The options of a `fetch` that sends JSON. */
export function json(method, body, headers = {}) {
  return { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json', ...headers } };
}

/** The options of a `fetch` that posts a form, and does not follow the redirect. */
export function form(fields, headers = {}) {
  return { method: 'POST', body: new URLSearchParams(fields), headers, redirect: 'manual' };
}

/** Makes a function that gives the answer with its body read, and how long it took. */
export const requester = (url) => async (path, init?) => {
  const start = performance.now();
  const response = await fetch(url + path, init);
  const { status, headers } = response;
  const body = headers.get('content-type')?.includes('json') ? await response.json() : await response.text();
  return { status, headers, body, ms: performance.now() - start };
};

import type { GetAllOptions, ServiceIdentifier } from 'inversify';
import type { Request } from '../inversify/internals.js';

/** What a program asks its container for: a token, or a token with the options of `get`. `all` stands for `getAll`. */
export type Root = ServiceIdentifier | RootOptions;

interface RootOptions extends Pick<GetAllOptions, 'name' | 'tag' | 'optional' | 'chained'> {
  token: ServiceIdentifier;
  all?: boolean;
}

export function requestOf(root: Root): Request {
  const options: RootOptions = typeof root === 'object' && root !== null && 'token' in root ? root : { token: root };
  const { token, name, tag, all = false, chained = false, optional = false } = options;
  const tags = new Map(tag ? [[tag.key, tag.value]] : []);
  return { token, name, tags, multiple: all, chained: all && chained, optional };
}

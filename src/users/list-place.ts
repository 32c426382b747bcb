// A "place" is the query string of one page of the list, such as `?q=ann&after=50`, or '' for the first page.
// Links and forms pass it on, so that a person returns to the page that they came from.
import { readQuery } from '../http/parameters.js';
import type { Context } from '../http/route.js';
import { type UserQuery, userQuerySchema } from './user-schema.js';

const TOP = userQuerySchema.parse({});

export function placeOf(query: Required<UserQuery>): string {
  const names = (['q', 'limit', 'after'] as const).filter((name) => query[name] !== TOP[name]);
  const pairs = names.map((name) => `${name}=${encodeURIComponent(query[name])}`);
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

/** The place in this request's URL. It is built again from checked values, so it cannot lead to another site. */
export function readPlace(ctx: Context): string {
  try {
    return placeOf(readQuery(ctx, userQuerySchema));
  } catch {
    return ''; // a wrong query string leads to the first page, and does not stop the form from being saved
  }
}

/** Someone who has paged through the list goes straight back there. Others see the user, with a link back. */
export function afterEditing(id: number, place: string): string {
  return new URLSearchParams(place).has('after') ? `/users${place}` : `/users/${id}${place}`;
}

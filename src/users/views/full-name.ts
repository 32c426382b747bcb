import { isBlank, type User } from '../user-schema.js';

/** Never blank, since it is the text of a link, and stored names can be older than the rule against blank ones. */
export function fullName({ id, fname, lname }: User): string {
  if (isBlank(fname)) return isBlank(lname) ? `Unnamed user ${id}` : lname;
  return isBlank(lname) ? fname : `${fname} ${lname}`;
}

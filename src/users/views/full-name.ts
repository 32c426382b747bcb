import type { User } from '../user-schema.js';

export function fullName({ fname, lname }: User): string {
  return lname ? `${fname} ${lname}` : fname;
}

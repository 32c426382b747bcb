import type { UserFields } from './user-schema.js';

export const sampleUsers: readonly UserFields[] = [
  { fname: 'Susan', lname: 'Norton', email: 'susan@example.com' },
  { fname: 'Kwame', lname: 'Boateng', email: 'kwame@example.com' },
  { fname: 'Zoë', lname: "O'Neil", email: 'zoe@example.org' },
  { fname: '明', lname: '李', email: 'ming@example.net' },
  { fname: 'Νίκος', lname: 'Παππάς', email: 'nikos@example.com' },
  { fname: 'Sukarni', email: 'sukarni@example.org' },
];

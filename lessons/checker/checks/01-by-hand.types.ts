// This compiles only if no parameter of Checkout has one of the shop's classes as its type. The compiler can tell them
// from their interfaces because each has a private field.
import type * as answer from '../../exercises/01-by-hand.js';
import type { ConsoleMailer } from '../../shop/console-mailer.js';
import type { JsonDatabase } from '../../shop/json-database.js';

type Parameter = typeof answer extends { Checkout: new (...parameters: infer All) => unknown } ? All[number] : never;
type ClassAsType = Extract<Parameter, JsonDatabase | ConsoleMailer>;

export const takesInterfaces: [ClassAsType] extends [never] ? true : false = true;

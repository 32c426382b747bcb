export const hints = {
  1: 'Compare OldCatalog with Catalog in the lesson. Each `new` leaves the class, and moves to the code that calls its constructor.',
  2: 'Three things are missing. lessons/shop/book-database.ts shows a token, catalog.ts shows how a parameter names one, and the lesson shows both kinds of binding.',
  3: 'The setter needs two decorators, a getter, and a private field in which to keep the mailer. That field may be undefined when `reserve` runs.',
  4: 'In configure, only the name of a class changes. In stopMail, remember what a second `bind` does.',
  5: 'Give the mailer stub a `send` that adds to an array, and look at the array afterwards. You need one case that sends a mail, and one that does not. Await each call.',
  6: 'Checkout keeps two things: one belongs to a customer, and one to the whole shop. Give the second a class and a lifetime of its own.',
  7: 'The decorator asks for a Mailer and is a Mailer, so the two bindings must be told apart: one gets a name, and the other is the default. The footers arrive as a list.',
  8: 'Delivery needs a token for the value. Only `configure` should know the name of the variable. A variable is text, so its schema must turn it into a number.',
  9: 'Payments needs two more methods, each with a decorator. Then look in the lesson for the lifetime that is opened once, and closed with the application.',
  10: 'Each `container.get` hides a dependency. Two of them belong in the constructor. Would a test ever replace the third?',
  11: 'Start from lessons/shop/prices-module.ts. A controller is built anew for each request, so the list must live in another service. Which lifetime does that need?',
  12: 'Write a function that takes the two services and returns the factory. `toResolvedValue` binds it, with the tokens in the order of its parameters.',
};

// For each exercise, plausible mistakes: text of the solution, what a reader writes instead, and what the checker says.
export const wrongAnswers = {
  '01-by-hand': [
    ['this.database.netPrice', 'new JsonDatabase().netPrice', 'Emma costs 20, but it sent'],
    ['new ConsoleMailer()', '{ send: async () => {} }', 'must use a JsonDatabase and a ConsoleMailer'],
    ['mailer: Mailer', 'mailer: ConsoleMailer', 'still depends on that class'],
    ['database: BookDatabase', 'database = new JsonDatabase()', 'still depends on that class'],
    ['mailer: Mailer', 'mailer: Mailer = new ConsoleMailer()', 'Remove the default'],
  ],
  '02-container': [
    ['@inject(Clock) ', '', 'Missing @inject: DoorSign'],
    ['container.bind(DoorSign).toSelf();', '', 'Nothing is bound to DoorSign'],
    [
      /@inject\(Clock\)(.*)(container.bind\(Clock\))/s,
      '@inject(SystemClock)$1container.bind(SystemClock).toSelf(); $2',
      'must get its clock by that token',
    ],
  ],
  '03-constructor-or-setter': [
    ['await this.#mailer', 'void this.#mailer', 'Await the mailer'],
    ['@optional()', '', 'Nothing is bound to Mailer'],
    [/@inject\(Mailer\)\s+@optional\(\)/, '', 'the container does not know'],
    [/get mailer.*?\}(.*)#mailer\?/s, '$1mailer?', 'The setter has no getter'],
    ['this.#mailer = mailer', 'this.mailer = mailer', 'The setter calls itself'],
  ],
  '04-rebinding': [
    ['container.rebind', 'container.bind', 'Ambiguous binding'],
    [/container.rebind.*/, '', 'must be a NullMailer'],
  ],
  '05-tests': [
    ['assert.deepEqual(recipients, []);', 'recipients.length = 0;', 'although the price is too high'],
    ["recipients, ['bob@example.com']", 'recipients.length, 1', 'to the wrong address'],
    ["await alert.notify('bob", "void alert.notify('bob", 'fails although PriceAlert is correct'],
    [
      /stub\(BookDatabase.*/,
      "new (await import('../shop/json-database.js')).JsonDatabase();",
      "uses the shop's real database",
    ],
  ],
  '06-lifetimes': [
    ['.inSingletonScope()', '', 'The count must live longer'],
    ['.inRequestScope()', '.inSingletonScope()', "got the first one's book"],
    ['.inRequestScope()', '', 'share a basket?'],
    [/private last = 0;(.*)this\.last/s, 'static last = 0;$1ReceiptNumbers.last', 'not in a global variable'],
  ],
  '07-more-bindings': [
    ['.whenDefault()', '', 'Ambiguous binding'],
    ['@multiInject', '@inject', 'For a list, use @multiInject'],
    ['...this.footers', "'Thank you!'", 'With a second Footer bound'],
    ['this.inner.send', 'new ConsoleMailer().send', 'must be given the mailer that it wraps'],
  ],
  '08-settings': [
    ['environment.read(schema)', 'schema.parse(process.env)', 'through `environment`'],
    ['.min(0)', '', 'SHOP_FREE_FROM=-1 is accepted'],
    ['z.coerce.number()', 'z.number()', 'Use z.coerce.number()'],
  ],
  '09-start-and-stop': [
    ['.inSingletonScope()', '.inRequestScope()', 'connected twice'],
    ['@preDestroy()', '', 'still connected'],
    ['await this.reader.connect', 'void this.reader.connect', 'before the reader had finished connecting'],
    ['await this.reader.disconnect', 'void this.reader.disconnect', 'without waiting'],
  ],
  '10-when-not-to': [
    [
      /export class Refunds \{\s+constructor\(/,
      'class RefundNote {}\n$& @inject(RefundNote) readonly note: RefundNote,',
      'RefundNote only makes a text',
    ],
    ['this.database.netPrice', "new (await import('../shop/json-database.js')).JsonDatabase().netPrice", 'You get 30'],
  ],
  '11-a-feature': [
    [/: Promise<void>(.*)ctx.body =/s, '$1return', 'It answers by setting ctx.body'],
    ['.inSingletonScope()', '', 'It is {"titles":[],"total":0}'],
    ['bind(WishController).toSelf();', '', 'Nothing is bound to WishController'],
    [/(class WishList \{\s+readonly titles).*/, 'const all: string[] = [];\n$1 = all;', 'In a second application'],
    ['ctx.status = 204;', "throw new Error('Not yet');", 'POST /api/wishes/Emma threw Error: Not yet'],
  ],
  '12-factories': [
    ['CurrentRequest]);', 'CurrentRequest]).inSingletonScope();', 'Captive dependency'],
    ['request.user', "'Ann'", 'Ann gives you 25'],
  ],
};

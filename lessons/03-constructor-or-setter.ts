import { Container, optional, type ServiceIdentifier } from 'inversify';
import { inject } from 'plugboard';
import { BookDatabase } from './shop/book-database.js';
import { JsonDatabase } from './shop/json-database.js';

export interface GiftWrap {
  wrap(title: string): string;
}
export const GiftWrap = Symbol('GiftWrap') as ServiceIdentifier<GiftWrap>;

class RedPaper implements GiftWrap {
  wrap(title: string): string {
    return `${title} in red paper`;
  }
}

class Checkout {
  #giftWrap: GiftWrap | undefined;

  constructor(@inject(BookDatabase) private readonly database: BookDatabase) {}

  @inject(GiftWrap)
  @optional()
  set giftWrap(giftWrap: GiftWrap | undefined) {
    this.#giftWrap = giftWrap;
  }

  get giftWrap(): GiftWrap | undefined {
    return this.#giftWrap;
  }

  async sell(title: string): Promise<string> {
    const parcel = this.#giftWrap?.wrap(title) ?? title;
    return `${parcel}, for ${await this.database.netPrice(title)}`;
  }
}

const container = new Container();
container.bind(BookDatabase).to(JsonDatabase);
container.bind(Checkout).toSelf();
console.log('With no GiftWrap bound:', await container.get(Checkout).sell('Emma'));

container.bind(GiftWrap).to(RedPaper);
console.log('With one bound:', await container.get(Checkout).sell('Emma'));

// By hand, you call the setter yourself. If you forget it, the compiler says nothing.
const checkout = new Checkout(new JsonDatabase());
checkout.giftWrap = new RedPaper();
console.log('By hand:', await checkout.sell('Emma'));

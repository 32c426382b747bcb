// Exercise 6. Check it with: npm run exercise -- 6
//
// Someone made Checkout a singleton, so that it can number the receipts. Now all customers share one basket.
// Mend that. Each customer is one request, and must have a basket of their own. The receipts of one shop (one container)
// must still be numbered 1, 2, 3 and so on.
import type { Container } from 'inversify';
import { inject } from 'plugboard';

export class Basket {
  readonly titles: string[] = [];
}

export class Scanner {
  constructor(@inject(Basket) private readonly basket: Basket) {}

  scan(title: string): void {
    this.basket.titles.push(title);
  }
}

export class Checkout {
  private lastNumber = 0;

  constructor(
    @inject(Scanner) private readonly scanner: Scanner,
    @inject(Basket) private readonly basket: Basket,
  ) {}

  sell(title: string): string {
    this.scanner.scan(title);
    return `Receipt ${++this.lastNumber}: ${this.basket.titles.join(', ')}`;
  }
}

export function configure(container: Container): void {
  container.bind(Basket).toSelf().inRequestScope();
  container.bind(Scanner).toSelf();
  container.bind(Checkout).toSelf().inSingletonScope();
}

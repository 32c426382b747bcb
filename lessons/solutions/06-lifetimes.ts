// An answer to exercise 6.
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

class ReceiptNumbers {
  private last = 0;

  next(): number {
    return ++this.last;
  }
}

export class Checkout {
  constructor(
    @inject(Scanner) private readonly scanner: Scanner,
    @inject(Basket) private readonly basket: Basket,
    @inject(ReceiptNumbers) private readonly numbers: ReceiptNumbers,
  ) {}

  sell(title: string): string {
    this.scanner.scan(title);
    return `Receipt ${this.numbers.next()}: ${this.basket.titles.join(', ')}`;
  }
}

export function configure(container: Container): void {
  container.bind(Basket).toSelf().inRequestScope();
  container.bind(Scanner).toSelf();
  container.bind(ReceiptNumbers).toSelf().inSingletonScope();
  container.bind(Checkout).toSelf();
}

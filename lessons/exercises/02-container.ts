// Exercise 2. Check it with: npm run exercise -- 2
//
// The sign on the shop's door needs a clock. Let the container build it.
// 1. Declare and export a token named Clock, for the interface.
// 2. Let DoorSign ask for that token.
// 3. In configure, make the bindings that container.get(DoorSign) needs. The real clock is SystemClock.
import type { Container, ServiceIdentifier } from 'inversify';
import { inject } from 'plugboard';

export interface Clock {
  hour(): number;
}

export class SystemClock implements Clock {
  hour(): number {
    return new Date().getHours();
  }
}

export class DoorSign {
  constructor(private readonly clock: Clock) {}

  text(): string {
    const hour = this.clock.hour();
    return hour >= 9 && hour < 18 ? 'Open' : 'Closed';
  }
}

export function configure(container: Container): void {
  // Your bindings go here.
}

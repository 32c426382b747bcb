// An answer to exercise 2.
import type { Container, ServiceIdentifier } from 'inversify';
import { inject } from 'plugboard';

export interface Clock {
  hour(): number;
}

export const Clock = Symbol('Clock') as ServiceIdentifier<Clock>;

export class SystemClock implements Clock {
  hour(): number {
    return new Date().getHours();
  }
}

export class DoorSign {
  constructor(@inject(Clock) private readonly clock: Clock) {}

  text(): string {
    const hour = this.clock.hour();
    return hour >= 9 && hour < 18 ? 'Open' : 'Closed';
  }
}

export function configure(container: Container): void {
  container.bind(Clock).to(SystemClock);
  container.bind(DoorSign).toSelf();
}

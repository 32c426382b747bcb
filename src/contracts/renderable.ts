import type { ServiceIdentifier } from 'inversify';

export interface Renderable {
  /** Gives finished HTML: whatever needs escaping has been escaped. */
  render(): string;
}

/** Every class bound to this token appears on every page. */
export const Renderable = Symbol.for('Renderable') as ServiceIdentifier<Renderable>;

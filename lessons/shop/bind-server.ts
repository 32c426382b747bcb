import type { Container } from 'inversify';
import { AccessCheck, CacheHandler, PasswordCheck } from 'plugboard';

/** Binds the web server's access check, and the class that works with the cache. The lessons are not about these. */
export function bindServer(container: Container): void {
  container.bind(AccessCheck).to(PasswordCheck).inSingletonScope();
  container.bind(CacheHandler).toSelf().inSingletonScope();
}

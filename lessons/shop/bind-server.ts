import type { Container } from 'inversify';
import { AccessCheck, CacheHandler, ElementFactory, FormGenerator, PageCache, PasswordCheck } from 'plugboard';

/** Binds what Plugboard's web server needs in every project. The lessons are not about these. */
export function bindServer(container: Container): void {
  container.bind(AccessCheck).to(PasswordCheck).inSingletonScope();
  container.bind(CacheHandler).toSelf().inSingletonScope();
  container.bind(PageCache).toSelf().inRequestScope();
  container.bind(ElementFactory).toSelf().inSingletonScope();
  container.bind(FormGenerator).toSelf();
}

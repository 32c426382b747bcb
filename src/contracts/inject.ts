// Inversify's own two decorators, with types that make the compiler compare the token with what it is injected into.
export { inject, multiInject } from '../../kit/src/for-application.js';

// What the package exports for routes, controllers and middleware.
export { AccessCheck } from './access-check.js';
export { readForm, readJson } from './body.js';
export { redirectWithFlash, takeFlash } from './flash.js';
export { showFormOnError } from './form-errors.js';
export { HttpError } from './http-error.js';
export { Middleware } from './koa/koa-factory.js';
export { json, problems, queryParameters } from './openapi/openapi.js';
export { readId, readQuery } from './parameters.js';
export { PasswordCheck } from './password-check.js';
export { ReadinessCheck } from './probe-controller.js';
export { type Context, type Operation, Route, route } from './route.js';

import { ServerResponse } from 'node:http';
import cors from '@koa/cors';
import type { Context, Middleware, Next, Request } from 'koa';
import { inject } from '../../contracts/inject.js';
import { isLoopback, Settings } from '../../settings/settings.js';
import { AccessCheck } from '../access-check.js';
import { assertDeclaredSize, hasBody } from './body-limit.js';
import { HttpError } from '../http-error.js';

const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'same-origin', // with no-referrer, browsers send `Origin: null` from our own forms
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
};

const PROBES = ['/livez', '/readyz'];

const CORS: cors.Options = {
  exposeHeaders: ['ETag', 'Location', 'Retry-After'],
  credentials: true, // for a sign-in of your own that uses cookies
  maxAge: 600,
  keepHeadersOnError: false, // our error answers keep these headers anyway
};

/** Every request passes here before any route is looked up, so no spelling of a path gets around it. */
export class Guard {
  readonly #headers = Object.entries(SECURITY_HEADERS);
  readonly #publicUrl: URL | undefined;
  readonly #trustsProxy: boolean;
  readonly #hosts: readonly string[];
  readonly #origins: readonly string[];
  readonly #cors: Middleware = cors({ ...CORS, origin: (ctx) => this.#allowedOriginOf(ctx.request) ?? '' });

  constructor(
    @inject(Settings) settings: Pick<Settings, 'publicUrl' | 'trustProxy' | 'allowedHosts' | 'allowedOrigins'>,
    @inject(AccessCheck) private readonly access: AccessCheck,
  ) {
    this.#publicUrl = settings.publicUrl;
    this.#trustsProxy = Boolean(settings.trustProxy);
    this.#hosts = settings.allowedHosts ?? [];
    this.#origins = settings.allowedOrigins ?? [];
    if (this.#publicUrl?.protocol === 'https:') this.#headers.push(['strict-transport-security', 'max-age=31536000']);
  }

  admit(ctx: Context, next: Next): Promise<unknown> {
    for (const [name, value] of this.#headers) ctx.res.setHeader(name, value);
    ctx.res.writeHead = writeHeadWithCacheControl;
    // CORS comes first: a preflight carries no password, and a front end must be able to read why it was refused.
    if (this.#origins.length > 0 && isApi(ctx.request)) return this.#cors(ctx, () => this.#check(ctx, next));
    return this.#check(ctx, next);
  }

  #check(ctx: Context, next: Next): Promise<unknown> {
    const { request } = ctx;
    if (!/^\/[^#\s]*$/.test(request.url))
      throw new HttpError(400, 'The request must name a path that starts with a slash.');

    // A load balancer asks these by IP address and with no password. They tell nothing about any user.
    // A probe has no body. If one could, middleware would read and store uploads for anyone.
    if (PROBES.includes(request.path) && !hasBody(ctx)) return next();
    if (!this.#isOurHost(request))
      throw new HttpError(
        403,
        'This server does not answer to that Host. Set PUBLIC_URL or ALLOWED_HOSTS to allow it.',
      );
    if (this.#isCrossSiteWrite(request))
      throw new HttpError(
        403,
        'A page on another site may not change anything here. ALLOWED_ORIGINS opens /api to it.',
      );

    const verdict = this.access.allows(ctx);
    if (typeof verdict === 'boolean') return proceedIfAllowed(verdict, ctx, next);
    return Promise.resolve(verdict).then((allowed) => proceedIfAllowed(allowed, ctx, next));
  }

  /**
   * A web page can point its own name at 127.0.0.1 (DNS rebinding), but its requests still carry that name in Host.
   * It could add an X-Forwarded-Host, so that must pass as well, and never instead.
   */
  #isOurHost(request: Request): boolean {
    return this.#isAllowedHost(request.headers.host ?? '') && (!this.#trustsProxy || this.#isAllowedHost(request.host));
  }

  #isAllowedHost(host: string): boolean {
    const hostname = host.replace(/:\d+$/, '').toLowerCase();
    return isLoopback(hostname) || hostname === this.#publicUrl?.hostname || this.#hosts.includes(hostname);
  }

  /** The request's origin, if pages there may make this request. */
  #allowedOriginOf(request: Request): string | undefined {
    const origin = this.#origins.find((allowed) => allowed === request.headers.origin);
    return origin && isApi(request) && this.#isOurHost(request) ? origin : undefined;
  }

  /** Browsers say where a request comes from, and no page can change that. Other clients say nothing, and pass. */
  #isCrossSiteWrite(request: Request): boolean {
    const { method, headers } = request;
    if (method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || this.#allowedOriginOf(request)) return false;
    const { 'sec-fetch-site': site, origin } = headers;
    if (site !== undefined) return site !== 'same-origin' && site !== 'none';
    // Over plain HTTP beyond loopback, they send only Origin.
    if (origin === undefined || origin === this.#publicUrl?.origin) return false;
    const url = URL.parse(origin);
    if (!url || url.host !== (this.#trustsProxy ? request.host : headers.host)) return true;
    return !isLoopback(url.hostname) && !this.#hosts.includes(url.hostname);
  }
}

function proceedIfAllowed(allowed: unknown, ctx: Context, next: Next): Promise<unknown> {
  if (allowed !== true) throw new HttpError(401, 'Sign in to continue.');
  ctx.state.admitted = true;
  assertDeclaredSize(ctx);
  return next();
}

/** The default is set at the last moment, because middleware such as koa-static sets its own only where there is none. */
function writeHeadWithCacheControl(this: ServerResponse, ...args: unknown[]): ServerResponse {
  if (!this.hasHeader('cache-control')) this.setHeader('cache-control', 'private, no-cache');
  return ServerResponse.prototype.writeHead.apply(this, args as [number]);
}

const isApi = ({ url }: Request): boolean => /^\/api([/?]|$)/.test(url);

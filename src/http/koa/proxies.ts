import type Koa from 'koa';
import type { Settings } from '../../settings/settings.js';

const FORWARDED = ['x-forwarded-for', 'x-forwarded-host', 'x-forwarded-proto'];

/** Makes `ctx.ip`, `ctx.host` and `ctx.secure` describe the client's connection, not the proxy's. */
export function trustProxies(koa: Koa, { trustProxy, publicUrl }: Pick<Settings, 'trustProxy' | 'publicUrl'>): void {
  if (publicUrl?.protocol === 'https:') Object.defineProperty(koa.request, 'protocol', { value: 'https' });
  if (!trustProxy) return;

  koa.proxy = true;
  // Koa reads these from the left, where the client writes, and its `maxIpsCount` shortens only X-Forwarded-For.
  koa.use(({ headers }, next) => {
    for (const name of FORWARDED) {
      const believed = headers[name]?.toString().split(',').slice(-trustProxy);
      if (believed) headers[name] = (name === 'x-forwarded-for' ? believed.map(withoutPort) : believed).join();
    }
    return next();
  });
}

/** Some proxies write `192.0.2.1:50123` or `[2001:db8::1]:50123`, and the port changes with each connection. */
function withoutPort(entry: string): string {
  const ipv4 = /^([\d.]+):\d+$/.exec(entry.trim())?.[1];
  const ipv6 = /^\[(.+)\](:\d+)?$/.exec(entry.trim())?.[1];
  return ipv4 ?? ipv6 ?? entry;
}

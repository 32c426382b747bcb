import type { SslOptions } from 'mysql2';
import { mustBe } from './database-url.js';
import { readOptionFile } from './server-url.js';

/** The names that MySQL's clients give to each level of TLS, in lower case and with no - or _. */
const DEMANDS = Object.entries({
  off: /^((sslmode|ssl|usessl|tls)=(disabled?|false|0)|ssldisabled=true)$/,
  nothing: /^((requiressl|verifyservercertificate)=false|allownativepasswords=true|authplugin=mysqlnativepassword)$/,
  on: /^(sslmode|ssl|usessl|requiressl|tls)=(required?|prefer|preferred|true|1)$/,
  noCheck: /^(sslmode=(noverify|trust)|tls=skipverify|sslaccept=acceptinvalidcerts)$/,
  authority: /^sslmode=verifyca$/,
  identity: /^(sslmode=verify(identity|full)|sslaccept=strict|ssl(ca|rootcert)=system)$/,
});
const FILES = new Map(Object.entries({ sslca: 'ca', sslrootcert: 'ca', sslcert: 'cert', sslkey: 'key' }));
const DRIVER_KEYS = `ca crl cert key passphrase ciphers ecdhCurve sigalgs secureOptions
  minVersion maxVersion rejectUnauthorized verifyIdentity`.split(/\s+/);
const plain = (text: string): string => text.toLowerCase().replaceAll(/[-_]/g, '');

/** Gathers what a URL says about TLS. The strictest option wins. A plain "on" checks the certificate and its host name. */
export class MysqlTls {
  readonly #demands = new Set<string>();
  readonly #given: SslOptions = {};
  #profile: string | undefined;

  /** Gives false for an option that it does not understand. */
  take(name: string, value: string): boolean {
    const [demand] = DEMANDS.find(([, spelling]) => spelling.test(plain(`${name}=${value}`))) ?? [];
    const file = FILES.get(plain(name));
    if (demand) this.#demands.add(demand);
    else if (file) this.#takeFile(name, file, value);
    else if (name === 'ssl' && value === 'Amazon RDS') this.#profile = value;
    else return name === 'ssl' && this.#takeJson(value);
    return true;
  }

  get options(): SslOptions | string | undefined {
    const demands = this.#demands;
    const given = this.#given;
    demands.delete('nothing');
    if (this.#profile && demands.size > 0) throw mustBe('a URL with no other TLS option beside ssl=Amazon RDS');
    if (demands.has('off') && demands.size > 1) throw mustBe('for TLS or against it, not both');
    if (demands.has('off') || demands.size === 0) return this.#profile;
    if (!given.cert !== !given.key)
      throw mustBe('a URL with both ssl-cert and ssl-key, or neither. An authority goes in ssl-ca');

    const rejectUnauthorized = !demands.has('noCheck') || demands.has('authority') || demands.has('identity');
    // Anyone can get a certificate from a public authority, so the host name is checked unless the URL names its own.
    const anyName = demands.has('authority') && Boolean(given.ca) && !demands.has('identity');
    return { ...given, rejectUnauthorized, verifyIdentity: rejectUnauthorized && !anyName };
  }

  #takeFile(name: string, key: string, path: string): void {
    this.#demands.add('on');
    Object.assign(this.#given, { [key]: readOptionFile('DATABASE_URL', name, path) });
  }

  /** `ssl={…}`, the driver's own form. */
  #takeJson(text: string): boolean {
    try {
      const given = JSON.parse(text) as SslOptions;
      if (!text.trim().startsWith('{') || !Object.keys(given).every((key) => DRIVER_KEYS.includes(key))) return false;
      Object.assign(this.#given, given);
      if (given.rejectUnauthorized === false) this.#demands.add('noCheck');
      else this.#demands.add(given.verifyIdentity ? 'identity' : 'authority');
      return true;
    } catch {
      return false;
    }
  }
}

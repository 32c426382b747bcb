import { createRequire } from 'node:module';
import type pg from 'pg';

/** The pool's options for PostgreSQL's `channel_binding`, which ties the sign-in to the server's certificate. */
export function channelBinding(mode = 'disable'): pg.PoolConfig {
  if (mode !== 'require') return { enableChannelBinding: mode === 'prefer' };
  const { Client } = createRequire(import.meta.url)('pg') as typeof pg;

  /** `pg` uses channel binding only if the server offers it. A false server would not, so that is refused here. */
  class BoundClient extends Client {
    constructor(config?: pg.ClientConfig) {
      super(config);
      const { connection } = this;
      const refuse = (): void => {
        connection.removeAllListeners('readyForQuery');
        connection.stream.destroy(new Error('channel_binding=require needs TLS and a SCRAM password on the server'));
      };
      connection.on('authenticationCleartextPassword', refuse);
      connection.on('authenticationMD5Password', refuse);
      connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
        if (!mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse();
      });
      connection.on('authenticationOk', refuse);
      connection.on('authenticationSASLFinal', () => connection.off('authenticationOk', refuse));
    }
  }
  return { enableChannelBinding: true, Client: BoundClient };
}

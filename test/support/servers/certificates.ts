import { execFileSync } from 'node:child_process';
import { chownSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { programs } from './programs.js';
import { unprivileged } from './servers.js';

/** A private certificate authority, in a folder that the test servers can read. `ca` is the path of its certificate. */
export function createAuthority() {
  const folder = mkdtempSync(join(tmpdir(), 'plugboard-authority-'));
  let count = 0;

  function certify(name, ...more) {
    const files = { cert: join(folder, `${++count}.pem`), key: join(folder, `${count}.key`) };
    const newKey = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', files.key];
    const args = ['req', '-x509', ...newKey, '-days', '2', '-subj', `/CN=${name}`, '-out', files.cert, ...more];
    execFileSync(programs.OpenSSL, args, { stdio: 'pipe' });
    for (const file of unprivileged.uid ? ['.', ...readdirSync(folder)] : []) {
      chownSync(join(folder, file), unprivileged.uid, unprivileged.gid);
    }
    return files;
  }

  const root = certify('Test authority');
  return {
    ca: root.cert,
    /** Gives the paths `cert` and `key` of a certificate for these host names and IPv4 addresses. */
    issue(...names) {
      const alternatives = names.map((name) => `${/^[\d.]+$/.test(name) ? 'IP' : 'DNS'}:${name}`).join();
      const extensions = ['-addext', `subjectAltName=${alternatives}`, '-addext', 'basicConstraints=CA:FALSE'];
      return certify(names[0], '-CA', root.cert, '-CAkey', root.key, ...extensions);
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

import { parseSettings } from 'plugboard';
import { expect, test } from 'vitest';
import { parseRedisUrl } from '../../src/settings/redis-url.js';

test.for([
  ['redis://cache', { socket: { host: 'cache', port: 6379, tls: false }, username: '', password: '', database: 0 }],
  [
    'REDIS://ada:50%25off@[::1]:7000/2',
    { socket: { host: '::1', port: 7000 }, username: 'ada', password: '50%off', database: 2 },
  ],
  ['redis://:p@ss:w=rd+@cache/', { socket: { host: 'cache' }, password: 'p@ss:w=rd+' }],
  ['redis://cache?db=3&password=a+b=&family=0&timeout=5', { database: 3, password: 'a+b=' }],
  ['valkeys://cache', { socket: { tls: true, servername: 'cache' } }],
  ['redis://cache:6380?ssl=True', { socket: { tls: true, servername: 'cache' } }],
  ['redis://cache?tls=1', { socket: { tls: true } }],
  ['rediss://cache?ssl_cert_reqs=CERT_REQUIRED', { socket: { rejectUnauthorized: true } }],
  ['unix:///run/my%20redis.sock', { socket: { path: '/run/my redis.sock' } }],
  [
    'unix://ada:pw@/run/redis.sock?db=1',
    { socket: { path: '/run/redis.sock' }, username: 'ada', password: 'pw', database: 1 },
  ],
])('%s is taken as it is', ([CACHE_URL, server]) => {
  expect(parseRedisUrl(parseSettings({ CACHE_URL }).redisUrl)).toMatchObject(server);
});

test.for([
  ['redis://:hunter2%off@cache', '% as %25'],
  ['redis://:hunter2/x@cache', '/ as %2F'],
  ['redis://ada:12/hunter2@cache', '/ as %2F'],
  ['redis://ada:12#hunter2@cache', '# as %23'],
  ['redis://ada:12?sslhunter2=@cache', '? as %3F'],
  ['redis://:hunter2@cache:port', 'the port is a number'],
  ['redis://:hunter2@cache/first', 'database is a number'],
  ['redis:///run/redis.sock', 'unix:///PATH'],
  ['unix://run/redis.sock', 'three slashes'],
  ['unix:///run/redis.sock?ssl=true', 'a socket does not have'],
  ['redis://cache?ssl=maybe', 'true or false'],
  ['redis://cache?ssl', 'true or false'],
  ['redis://cache?tls=true&ssl=false', 'ssl once'],
  ['rediss://cache?ssl=false', 'not rediss://'],
  ['redis://cache?ssl_cert_reqs=required', 'rediss://'],
  ['rediss://cache?ssl_cert_reqs=perhaps', 'required or none'],
  ['rediss://cache?ssl_ca_certs=/no/such.pem', 'ssl_ca_certs names a file that can be read (ENOENT)'],
  ['redis://cache?ssl_check_hostname=false', 'without the option ssl_check_hostname'],
  ['redis://cache?sslmode=require', 'without the option sslmode'],
  ['rediss://cache?verifyPeer=FULL', 'without the option verifyPeer'],
  ['redis://cache?auth=hunter2', 'without the option auth'],
])('%s is refused with the cure, and without its password', ([CACHE_URL, cure]) => {
  const parse = () => parseSettings({ CACHE_URL });
  expect(parse).toThrow(/^CACHE_URL must be (?!.*hunter2)/);
  expect(parse).toThrow(cure);
});

test.for(['ssl_check_hostname=false', 'tls[rejectUnauthorized]=false'])(
  '%s is passed over, and waives nothing',
  (option) => {
    expect(parseRedisUrl(`rediss://cache?${option}`)).toEqual(parseRedisUrl('rediss://cache'));
  },
);

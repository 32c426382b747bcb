import { expect, test } from 'vitest';
import { parseSettings } from 'plugboard';

test('by default no proxy, further host or origin is trusted', () => {
  expect(parseSettings({})).toMatchObject({ trustProxy: 0, allowedHosts: [], allowedOrigins: [] });
});

test('hosts and origins are kept as a browser would send them', () => {
  const settings = parseSettings({
    ALLOWED_HOSTS: 'App, my_app ,bücher.example,192.0.2.1,2001:DB8:0::1,[::2],',
    ALLOWED_ORIGINS: 'HTTP://Localhost:5173/ , https://bücher.example:443',
  });

  expect(settings.allowedHosts).toEqual([
    'app',
    'my_app',
    'xn--bcher-kva.example',
    '192.0.2.1',
    '[2001:db8::1]',
    '[::2]',
  ]);
  expect(settings.allowedOrigins).toEqual(['http://localhost:5173', 'https://xn--bcher-kva.example']);
});

test.each(
  Object.entries({
    TRUST_PROXY: ['true', '-1', '1.5', '10.0.0.0/8'],
    ALLOWED_HOSTS: [
      '*',
      '*.example.com',
      '.example.com',
      'app:3000',
      'app:80',
      'http://app',
      'app/',
      'a b',
      'a;b',
      'u:secret@app',
    ],
    ALLOWED_ORIGINS: [
      '*',
      'https://*.example.com',
      'null',
      'localhost:5173',
      'https://a.example/app',
      'https://a.example https://b.example',
      'https://u:secret@a.example',
    ],
  }).flatMap(([name, values]) => values.map((value) => [name, value])),
)('%s=%s is refused by name', (name, value) => {
  expect(() => parseSettings({ [name]: value })).toThrow(new RegExp(`^${name} must be (?!.*secret).+$`));
});

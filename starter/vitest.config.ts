import { defineConfig } from 'vitest/config';

export default defineConfig({
  oxc: { target: 'node20', decorator: { legacy: true } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 30_000 },
});

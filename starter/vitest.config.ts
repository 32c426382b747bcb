import { existsSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

if (existsSync('.env')) process.loadEnvFile(); // for TEST_DATABASE_URL: a test app ignores the other settings

export default defineConfig({
  oxc: { target: 'node20', decorator: { legacy: true } },
  test: { include: ['**/*.{test,spec}.ts'], testTimeout: 30_000 },
});

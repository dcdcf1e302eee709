import { defineConfig } from 'vitest/config'
import usual from './vitest.config.mjs'

export default defineConfig({
  ...usual,
  test: {
    ...usual.test,
    include: ['{lib/storage/{database,introspect,postgresql},e2e/history,e2e/databases}/**/*.test.ts'],
    // These are about another database, or about the connection itself, or start the whole command.
    exclude: [
      'lib/storage/database/connect.test.ts',
      'e2e/databases/pooler.test.ts',
      'e2e/history/{api,crash}.test.ts',
    ],
    globalSetup: 'e2e/support/pooled-run.ts',
  },
})

import { defineConfig } from 'vitest/config'

const root = import.meta.dirname

export default defineConfig({
  resolve: { alias: { '@': root, 'inlay-admin': `${root}/lib/index.ts` } },
  test: {
    include: ['{lib,components,prisma,e2e}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
})

import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

const root = import.meta.dirname

export default defineConfig({
  resolve: { alias: { '@': root, 'inlay-admin': `${root}/lib/index.ts` } },
  test: {
    include: ['{lib,components,prisma,e2e}/**/*.test.ts'],
    // Loading lib/ and Prisma anew for each file would take longer than most files' tests.
    isolate: false,
    setupFiles: 'e2e/support/restore-process.ts',
    // Tests mostly wait for a server, so two run at once on the smallest machine too.
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
})

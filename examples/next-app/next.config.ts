import type { NextConfig } from 'next'

export default {
  output: 'standalone',
  // Otherwise Next takes Inlay's checkout, above this folder, for a workspace.
  outputFileTracingRoot: process.cwd(),
} satisfies NextConfig

import type { Limits } from './types'

export const defaultLimits: Limits = {
  pageRows: 500,
  changeBytes: 20 * 1024 * 1024,
  changeRows: 20_000,
  changeDepth: 32,
  importBytes: 200 * 1024 * 1024,
  importUnzippedBytes: 1024 * 1024 * 1024,
  uploadBytes: 50 * 1024 * 1024,
  querySeconds: 30,
  bulkRows: 100_000,
  listenerSeconds: 30,
  historyRows: 10_000,
  historyBytes: 20 * 1024 * 1024,
}

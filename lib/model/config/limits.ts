import { z } from 'zod'
import type { Limits } from './types'

export const defaultUploadBytes = 50 * 1024 * 1024

export const defaultLimits: Limits = {
  pageRows: 500,
  changeBytes: 20 * 1024 * 1024,
  changeRows: 20_000,
  changeDepth: 32,
  importBytes: 200 * 1024 * 1024,
  importUnzippedBytes: 1024 * 1024 * 1024,
  uploadBytes: defaultUploadBytes,
  querySeconds: 30,
  bulkRows: 100_000,
  listenerSeconds: 30,
  signInSeconds: 10,
  historyRows: 10_000,
  historyBytes: 20 * 1024 * 1024,
}

/** The database is connected before the config can be checked, and a mistake in this is reported then. */
export const querySecondsIn = (config: unknown): number =>
  z.object({ limits: z.object({ querySeconds: z.int().positive() }) }).safeParse(config).data?.limits
    .querySeconds ?? defaultLimits.querySeconds

const megabyte = 1024 * 1024

export const sizeText = (bytes: number): string =>
  bytes % megabyte === 0 ? `${bytes / megabyte} MB` : `${bytes} bytes`

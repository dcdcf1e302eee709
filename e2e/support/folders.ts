import { existsSync, mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

export const root = path.resolve(import.meta.dirname, '../..')

/** Generated clients are kept between runs, since each costs over a second. */
export const cacheFolder = path.join(root, 'node_modules/.cache/inlay')

export const sampleData = path.resolve(root, '../shared/data')
export const hasSampleData = existsSync(sampleData)

export const temporaryFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), 'inlay-test-')))

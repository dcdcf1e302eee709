import { createHash } from 'node:crypto'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import path from 'node:path'
import type { RunSql } from './catalogue'

/** Runs a statement that looks at the values in a SQLite table or view. */
export type Sample = (sql: string, view: boolean) => Promise<unknown[]>

/** A view may take long to give even one row, so its sample is kept until the database's structure changes. */
export async function sampler(run: RunSql, url: string, cacheFolder: string): Promise<Sample> {
  const structure = JSON.stringify([url, await run('SELECT sql FROM sqlite_master ORDER BY name')])
  return async (sql, view) => {
    if (!view) return run(sql)
    const hash = createHash('sha256').update(structure).update(sql).digest('hex')
    const file = path.join(cacheFolder, `sample-${hash.slice(0, 24)}.json`)
    const kept: unknown = await readFile(file, 'utf8')
      .then(JSON.parse)
      .catch(() => undefined)
    if (Array.isArray(kept) && kept.length > 0) return kept
    const rows = await run(sql)
    await mkdir(cacheFolder, { recursive: true })
    await writeFile(file, JSON.stringify(rows))
    return rows
  }
}

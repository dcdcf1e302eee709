import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import path from 'node:path'

export const root = process.cwd()

export const source = (name: string): string => path.join(root, 'bench', name)

/** Lasts between runs. It is outside the checkout, so that a peer cannot resolve the product's packages. */
export function keptFolder(name: string): string {
  const folder = path.resolve(process.env.INLAY_BENCH_DIR ?? path.join(homedir(), '.cache/inlay-bench'), name)
  mkdirSync(folder, { recursive: true })
  return folder
}

/** Lasts until the run ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'inlay-bench-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
  return folder
}

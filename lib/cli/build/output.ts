import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'

/** By a rename, and only if it differs: a running server may have the old file mapped into its memory. */
function place(file: string, content: Buffer): void {
  if (existsSync(file) && readFileSync(file).equals(content)) return
  mkdirSync(path.dirname(file), { recursive: true })
  const temporary = `${file}.${process.pid}`
  writeFileSync(temporary, content)
  renameSync(temporary, file)
}

/** Leaves a folder with these files, written in their order, and no others. */
export function writeFolder(folder: string, files: Record<string, Buffer | string>): void {
  for (const [name, content] of Object.entries(files)) place(path.join(folder, name), Buffer.from(content))
  const wanted = new Set(Object.keys(files).map((name) => path.join(folder, name)))
  for (const name of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const file = path.join(name.parentPath, name.name)
    if (name.isFile() && !wanted.has(file)) rmSync(file)
  }
}

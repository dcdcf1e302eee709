import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import path from 'node:path'

export const root = path.dirname(import.meta.dirname)

function filesUnder(name) {
  const stats = statSync(path.join(root, name), { throwIfNoEntry: false })
  if (!stats?.isDirectory()) return stats ? [name] : []
  return readdirSync(path.join(root, name)).flatMap((entry) => filesUnder(`${name}/${entry}`))
}

/** Runs `make` unless the stamp file shows that it last succeeded on inputs with this same content. */
export async function whenChanged({ stamp, inputs, except = /\.test\.tsx?$/ }, make) {
  const hash = createHash('sha256')
  for (const file of inputs.flatMap(filesUnder).sort()) {
    if (!except.test(file)) hash.update(`${file}\0`).update(readFileSync(path.join(root, file)))
  }
  const digest = hash.digest('hex')
  const stampFile = path.join(root, stamp)
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === digest) return
  rmSync(stampFile, { force: true })
  await make()
  writeFileSync(stampFile, digest)
}

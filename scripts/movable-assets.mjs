// Next fixes its assets' address when it builds. These two edits let `inlay --base-path` choose it at start-up.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'

const chunks = '"/_next/static/chunks/'

function rewrite(folder, pattern, edit) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name))
  const edited = names.filter((name) => {
    const file = path.join(folder, name)
    const before = readFileSync(file, 'utf8')
    const after = edit(before)
    writeFileSync(file, after)
    return after !== before
  })
  if (edited.length === 0) throw new Error(`Next's build has changed: nothing to edit in ${pattern}`)
}

export function makeAssetsMovable(build) {
  // Next runs a manifest with a `process` and a `globalThis` of its own, which leaves `global`.
  rewrite(path.join(build, 'server/app'), /client-reference-manifest\.js$/, (text) =>
    text.replaceAll(chunks, `(global.inlayAssetPrefix ?? "") + ${chunks}`),
  )
  // Scripts load in any order, so no other could be sure to set this first.
  rewrite(path.join(build, 'static/chunks'), /^turbopack-.*\.js$/, (text) =>
    text.includes('TURBOPACK_CHUNK_BASE_PATH')
      ? `self.TURBOPACK_CHUNK_BASE_PATH = new URL("../..", document.currentScript.src).pathname;\n${text}`
      : text,
  )
}

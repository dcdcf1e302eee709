import { readFileSync } from 'node:fs'
import path from 'node:path'
import { gunzipSync } from 'node:zlib'
import { refusal } from '@/lib/model/wire/refusal'

/** As scripts/build-mount.mjs writes it. */
interface Manifest {
  id: string
  script: string
  style: string
  /** The scripts that every page needs, under the empty name, and those of each screen. */
  preloads: Record<string, string[]>
  /** Compressed with gzip, in base64. */
  files: Record<string, string>
}

const types: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}

export interface Assets extends Omit<Manifest, 'files'> {
  reply(name: string): Response
}

export function readAssets(folder: string): Assets {
  const { files, ...manifest }: Manifest = JSON.parse(readFileSync(path.join(folder, 'assets.json'), 'utf8'))
  const packed = new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'base64')]))
  return {
    ...manifest,
    reply(name) {
      const found = packed.get(name)
      if (!found) throw refusal(404, 'not_found', 'There is no such file.')
      // Next drops a route handler's `Content-Encoding`, so compressing is left to what stands before it.
      const body = gunzipSync(found)
      const headers = {
        'content-type': `${types[path.extname(name)]}; charset=utf-8`,
        'content-length': String(body.length),
        // All but the icon are named after their content.
        'cache-control':
          name === 'icon.svg' ? 'public, max-age=86400' : 'public, max-age=31536000, immutable',
      }
      return new Response(body, { headers })
    },
  }
}

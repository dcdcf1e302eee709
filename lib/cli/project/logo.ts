import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { fileTypeFromBuffer } from 'file-type'
import { ConfigError } from '@/lib/model/checks/error'
import type { Logo } from '@/lib/model/config/look'
import { shown } from '../folders'

const mostBytes = 1024 * 1024
const rasterTypes = /^image\/(png|apng|jpeg|gif|webp|avif|x-icon)$/

const fault = (message: string): ConfigError => new ConfigError([`brand.logo: ${message}`])

async function typeOf(bytes: Buffer): Promise<string | undefined> {
  const found = await fileTypeFromBuffer(bytes).catch(() => undefined)
  if (found && rasterTypes.test(found.mime)) return found.mime
  // Without its namespace, a browser draws no SVG file.
  return /<svg\s[^>]*xmlns=["']http:\/\/www\.w3\.org\/2000\/svg/.test(bytes.toString())
    ? 'image/svg+xml'
    : undefined
}

/** The one place where the logo is read. A setting that is no text is left to the config's check. */
export async function readLogo(config: unknown, configFolder: string): Promise<Logo | undefined> {
  const given: unknown = Object(Object(config).brand).logo
  if (typeof given !== 'string' || !given) return undefined
  if (/^(https?|data):/i.test(given))
    throw fault('expected a file, since pages load nothing from another host.')
  const beside = path.resolve(configFolder, given)
  const file = [beside, path.resolve(given)].find((place) =>
    statSync(place, { throwIfNoEntry: false })?.isFile(),
  )
  if (!file) throw fault(`there is no file ${shown(beside)}.`)
  if (statSync(file).size > mostBytes) throw fault(`${shown(file)} is over 1 MB.`)
  const bytes = readFileSync(file)
  const type = await typeOf(bytes)
  if (!type)
    throw fault(`${shown(file)} is no PNG, JPEG, WebP, GIF, AVIF or ICO image, nor an SVG with an xmlns.`)
  return {
    type,
    base64: bytes.toString('base64'),
    hash: createHash('sha256').update(bytes).digest('hex').slice(0, 16),
  }
}

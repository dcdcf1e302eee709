import { mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { crc32, deflateSync } from 'node:zlib'
import type { Random } from './random'

const side = 240

const inks = ['1d3557', 'e76f51', 'f4e9cd', '2a9d8f', 'e9c46a', '22223b', 'c9ada7', '8ab17d', 'b5446e']

/** Each picks one of three inks for a point, where both axes run from -1 to 1. */
const designs: ((x: number, y: number) => number)[] = [
  (x, y) => (y > 0.35 ? 2 : Number(Math.hypot(x, y) < 0.6)),
  (x, y) => Math.floor(Math.hypot(x + 1, y - 1) * 2.5) % 3,
  (x, y) => Math.floor((y + Math.sin(x * 4) / 6 + 2) * 2.5) % 3,
  (x, y) => (Math.hypot(x - 0.45, y + 0.45) < 0.25 ? 2 : Number(y > Math.abs(x + 0.2) - 0.2)),
  (x, y) => (Math.abs(x) + Math.abs(y) < 0.7 ? 2 : Number(x > 0)),
]

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data])
  const framed = Buffer.alloc(body.length + 8)
  framed.writeUInt32BE(data.length)
  body.copy(framed, 4)
  framed.writeUInt32BE(crc32(body), body.length + 4)
  return framed
}

/** A PNG with a palette: a byte for each pixel, after a byte for each line that says it is not filtered. */
function picture(random: Random): Buffer {
  const design = random.pick(designs)
  const lines = Buffer.alloc(side * (side + 1))
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++)
      lines[y * (side + 1) + x + 1] = design((2 * x) / side - 1, (2 * y) / side - 1)
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Uint8Array.of(0, 0, 0, side, 0, 0, 0, side, 8, 3, 0, 0, 0)),
    chunk('PLTE', Buffer.from(random.some(inks, 3).join(''), 'hex')),
    chunk('IDAT', deflateSync(lines)),
    chunk('IEND', Uint8Array.of()),
  ])
}

/** Draws a sleeve into the folder of uploads, and gives the path that its column holds. */
export function drawCover(random: Random, uploads: string, name: string): string {
  const cover = `covers/${name}.png`
  mkdirSync(path.join(uploads, 'covers'), { recursive: true })
  writeFileSync(path.join(uploads, cover), picture(random))
  return cover
}

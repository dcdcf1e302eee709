import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'

const css = readFileSync(new URL('../../app/globals.css', import.meta.url), 'utf8')

const surfaces = ['canvas', 'panel', 'raised', 'hover', 'selected']
const pairs = [
  ...['ink', 'muted', 'faint', 'accent-ink', 'danger-ink', 'warning-ink', 'success-ink'].flatMap((text) =>
    surfaces.map((surface) => [text, surface]),
  ),
  ...['accent', 'danger', 'warning', 'success'].map((tone) => [`${tone}-ink`, `${tone}-soft`]),
  ...['accent', 'accent-hover', 'danger', 'danger-hover'].map((solid) => ['on-accent', solid]),
]

function luminance(token: string, scheme: string) {
  const colours = new RegExp(`--color-${token}:(.*);`).exec(css)?.[1].match(/(?<=#)\w{6}/g) ?? []
  const bytes = Buffer.from(colours.at(scheme === 'light' ? 0 : -1) ?? '', 'hex')
  const [red, green, blue] = [...bytes]
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

describe.each(['light', 'dark'])('the %s theme', (scheme) => {
  test('gives all text AA contrast on its backgrounds', () => {
    const failing = pairs.filter((pair) => {
      const [darker, lighter] = pair.map((token) => luminance(token, scheme) + 0.05).sort((a, b) => a - b)
      return !(lighter / darker >= 4.5)
    })
    expect(failing).toEqual([])
  })
})

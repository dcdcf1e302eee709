import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { accentVariables } from '@/lib/model/look/accent'

const css = readFileSync(new URL('../../app/globals.css', import.meta.url), 'utf8')

const surfaces = ['canvas', 'panel', 'raised', 'hover', 'selected']
const pairs = [
  ...['ink', 'muted', 'faint', 'accent-ink', 'danger-ink', 'warning-ink', 'success-ink'].flatMap((text) =>
    surfaces.map((surface) => [text, surface]),
  ),
  ...['accent', 'danger', 'warning', 'success', 'orange', 'teal', 'blue', 'purple', 'pink'].map((tone) => [
    `${tone}-ink`,
    `${tone}-soft`,
  ]),
  ...['accent', 'accent-hover', 'danger', 'danger-hover'].map((solid) => ['on-accent', solid]),
]

function luminance(token: string, scheme: string, theme: string) {
  const colours = new RegExp(`--color-${token}:(.*);`).exec(theme)?.[1].match(/(?<=#)\w{6}/g) ?? []
  const bytes = Buffer.from(colours.at(scheme === 'light' ? 0 : -1) ?? '', 'hex')
  const [red, green, blue] = [...bytes]
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

const failing = (tested: string[][], least: number, scheme: string, theme: string) =>
  tested.filter((pair) => {
    const [darker, lighter] = pair
      .map((token) => luminance(token, scheme, theme) + 0.05)
      .sort((a, b) => a - b)
    return !(lighter / darker >= least)
  })

describe.each(['light', 'dark'])('the %s theme', (scheme) => {
  test('gives all text AA contrast on its backgrounds', () => {
    expect(failing(pairs, 4.5, scheme, css)).toEqual([])
  })

  test("keeps it with any brand's colour", () => {
    const digits = [...'0369cf']
    const texts = [...pairs, ...['ink', 'muted', 'faint'].map((text) => [text, 'accent-soft'])]
    const withAccent = texts.filter((pair) => pair.join().includes('accent'))
    for (const colour of digits.flatMap((r) => digits.flatMap((g) => digits.map((b) => `#${r}${g}${b}`)))) {
      const variables = Object.entries(accentVariables(colour)).map(([name, value]) => `${name}: ${value};\n`)
      const theme = variables.join('') + css
      expect(
        [...failing(withAccent, 4.5, scheme, theme), ...failing([['accent', 'canvas']], 3, scheme, theme)],
        colour,
      ).toEqual([])
    }
  })
})

import type { Cell } from './source'
import { dayLength, epoch, firstTrueDay } from './xlsx-notation'
import { damaged, type XmlArchive } from './xml-archive'

/** What a cell's format says of its number. A date is only a number with a date's format. */
export interface Style {
  shows?: 'date' | 'time' | 'both'
  /** The format ends in "UTC", as Inlay's own does. */
  universal?: boolean
  /** The width that zeros fill it to, as for a postal code. */
  digits?: number
  /** Typed with a leading apostrophe. */
  literal?: boolean
}

/** Excel allows 65,490. */
const mostStyles = 200_000

const within = (id: number, ...ranges: [number, number][]): boolean =>
  ranges.some(([from, to]) => id >= from && id <= to)

function builtIn(id: number): Style {
  if (id === 22) return { shows: 'both' }
  if (within(id, [18, 21], [32, 33], [45, 47])) return { shows: 'time' }
  return within(id, [14, 17], [27, 36], [50, 58]) ? { shows: 'date' } : {}
}

function custom(code: string): Style {
  if (/^0{2,30}$/.test(code)) return { digits: code.length }
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '')
  const time = /[hs]/i.test(bare)
  if (!(time ? /[dy]/i : /[dmy]/i).test(bare)) return time ? { shows: 'time' } : {}
  return { shows: time ? 'both' : 'date', universal: code.replaceAll('\\', '').includes('UTC') }
}

export async function readStyles(archive: XmlArchive, path: string): Promise<Style[]> {
  const formats = new Map<string | undefined, Style>()
  const styles: Style[] = []
  let list = ''
  await archive.read(path, {
    open(tag, { numFmtId, formatCode = '', quotePrefix }) {
      if (styles.length > mostStyles) throw damaged()
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(tag)) list = tag
      else if (list === 'numFmts' && tag === 'numFmt') formats.set(numFmtId, custom(formatCode.slice(0, 255)))
      else if (list === 'cellXfs' && tag === 'xf')
        styles.push({
          ...(formats.get(numFmtId) ?? builtIn(Number(numFmtId))),
          literal: quotePrefix === '1' || quotePrefix === 'true',
        })
    },
  })
  return styles
}

const lastDay = 2_958_465
const daysTo1904 = 1462

function momentText(serial: number, { shows, universal }: Style, from1904: boolean): Cell {
  const timeOnly = shows === 'time' && serial >= 0 && serial < 1
  const days = from1904 ? serial + daysTo1904 : serial < firstTrueDay - 1 ? serial + 1 : serial
  const leapDay = !from1904 && Math.floor(serial) === firstTrueDay - 1
  if (!timeOnly && shows === 'time' && serial < firstTrueDay)
    return { fault: 'This is a length of time, not a time of day.' }
  if (!timeOnly && (days < 2 || days >= lastDay + 1 || leapDay))
    return { fault: 'This cell holds no real date.' }
  const text = new Date(epoch + Math.round(days * dayLength)).toISOString()
  const clock = text.slice(11, -1).replace(/\.000$/, '')
  if (timeOnly) return clock
  return universal
    ? text
    : shows === 'date' && clock === '00:00:00'
      ? text.slice(0, 10)
      : `${text.slice(0, 10)} ${clock}`
}

/** A cell that is stored as a number. A date becomes its ISO text. */
export function numberCell(text: string, style: Style, from1904: boolean): Cell {
  const number = Number(text)
  if (text.trim() === '' || !Number.isFinite(number))
    return { fault: 'This cell holds no number that can be read.' }
  if (style.shows) return momentText(number, style, from1904)
  if (style.digits && /^\d+$/.test(text)) return text.padStart(style.digits, '0')
  // Programs other than spreadsheets write every digit of a long number.
  return /^-?\d{16,}$/.test(text) ? text : number
}

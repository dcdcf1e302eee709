import type { Limits } from '@/lib/model/config/types'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'

/** A level of a change is a row, its relations, one of them, and a list. */
const bracketsPerLevel = 4
/** Lower limits are left to the checks that know what a row is. */
const fewestItems = 100_000
const valuesPerItem = 20
const containersPerItem = 5

const [quote, backslash, comma, ...brackets] = Buffer.from('"\\,[{]}')
const opens = (byte?: number): boolean => byte === brackets[0] || byte === brackets[1]
const closes = (byte?: number): boolean => byte === brackets[2] || byte === brackets[3]

function endOfString(bytes: Buffer, start: number): number {
  let at = start + 1
  while (at < bytes.length && bytes[at] !== quote) at += bytes[at] === backslash ? 2 : 1
  return at
}

const tooMany = (): Refusal =>
  refusal(413, 'limit', 'The request holds too many rows or values (limits.changeRows, limits.bulkRows).')

/** Parsed, `[{},{},…]` takes twenty times its size. So a body's shape is measured before it is parsed. */
export function checkJsonBounds(bytes: Buffer, { changeDepth, changeRows, bulkRows }: Limits): void {
  const mostItems = Math.max(fewestItems, bulkRows, changeRows * 5)
  const deepest = (Math.max(changeDepth, 32) + 2) * bracketsPerLevel
  const outer: number[] = []
  let [items, values, containers] = [0, 0, 0]
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === quote) at = endOfString(bytes, at)
    else if (closes(byte)) items = outer.pop() ?? 0
    else if (byte === comma && (++items > mostItems || ++values > mostItems * valuesPerItem)) throw tooMany()
    else if (opens(byte)) {
      if (++containers > mostItems * containersPerItem) throw tooMany()
      if (outer.push(items) > deepest)
        throw refusal(413, 'limit', `A change has at most ${changeDepth} levels (limits.changeDepth).`)
      items = 0
    }
  }
}

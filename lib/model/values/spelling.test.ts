import { expect, test } from 'vitest'
import { checkValue, fromText } from '.'

const column = (type) => ({ name: 'x', dbName: 'x', type, bounds: {} })

test.each([
  ['decimal', '1,5', '1.5'],
  ['decimal', '0,125', '0.125'],
  ['decimal', '1.234', '1.234'],
  ['decimal', '1.234,56', '1234.56'],
  ['decimal', '1\u202f234,5 €', '1234.5'],
  ['decimal', "CHF 1'234.50", '1234.5'],
  ['decimal', '-$1,234.50', '-1234.5'],
  ['decimal', '($12.00)', '-12'],
  ['decimal', '12,5-', '-12.5'],
  ['decimal', '12,34,567.8', '1234567.8'],
  ['decimal', '１２３４．５', '1234.5'],
  ['date', '２０２６年３月４日', '2026-03-04'],
  ['float', '1,5E-3', 0.0015],
  ['int', '1.234.567', 1234567],
  ['bigint', '9,007,199,254,740,993', '9007199254740993'],
  ['boolean', 'WAHR', true],
  ['date', '25/12/2026', '2026-12-25'],
  ['date', '12/25/2026', '2026-12-25'],
  ['date', '4.4.2026', '2026-04-04'],
  ['date', 'Wednesday, March 4th, 2026', '2026-03-04'],
  ['date', '4-Mar-2026', '2026-03-04'],
  ['date', '4. März 2026', '2026-03-04'],
  ['date', '20260304', '2026-03-04'],
  ['date', '2026-03-04 00:00:00', '2026-03-04'],
  ['time', '9:05 PM', '21:05:00'],
  ['instant', '4 Mar 2026 9:05 pm UTC', '2026-03-04T21:05:00.000Z'],
  ['instant', '2026-03-04 09:05:00.123456 +0200', '2026-03-04T07:05:00.123456Z'],
])('typed into a %s field, %j is %j', (type, text, value) => {
  expect(checkValue(column(type), fromText(column(type), text))).toEqual({ ok: true, value })
})

test.each([
  ['decimal', '1,234'],
  ['decimal', '1,23,4'],
  ['decimal', '12%'],
  ['decimal', '(-5)'],
  ['decimal', '1 2'],
  ['int', '1,5'],
  ['date', '03/04/2026'],
  ['date', '25/12/26'],
  ['date', '31/02/2026'],
  ['date', '2026-13-01'],
  ['date', '2026-03-04 10:00'],
  ['instant', '4 Mar 2026 09:05'],
  ['instant', '4 Mar 2026 09:05 EST'],
])('typed into a %s field, %j is refused', (type, text) => {
  expect(checkValue(column(type), fromText(column(type), text)).ok).toBe(false)
})

test.each([
  ['decimal', '1,5'],
  ['date', '25/12/2026'],
  ['instant', '4 Mar 2026 9:05 pm UTC'],
])('as a %s in a change, %j is refused', (type, value) => {
  expect(checkValue(column(type), value).ok).toBe(false)
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkValue, fromText, sameValue } from '.'
import { plainDecimal } from './digits'

const column = (type, bounds = {}, more = {}) => ({ name: 'x', dbName: 'x', type, bounds, ...more })
const options = [
  { value: 'OPEN', label: 'Still open' },
  { value: 'DONE', label: 'Done' },
]

test.each([
  [column('string'), '', ''],
  [column('string', { maxLength: 2 }), '😀😀', '😀😀'],
  [
    column('string', { format: 'uuid' }),
    '123E4567E89B42D3A456426614174000',
    '123e4567-e89b-42d3-a456-426614174000',
  ],
  [column('int'), '+007', 7],
  [column('int'), -0, 0],
  [column('bigint'), 12, '12'],
  [column('bigint'), '-9007199254740993', '-9007199254740993'],
  [column('float'), '1.5e3', 1500],
  [column('float', { floatBits: 32 }), Math.fround(0.1), 0.1],
  [column('decimal'), '01.50', '1.5'],
  [column('decimal'), '-0.00', '0'],
  [column('decimal'), 1e-7, '0.0000001'],
  [column('decimal', { floatBits: 64 }), 83261.85, '83261.85'],
  [column('decimal', { precision: 2, scale: 2 }), '-.990', '-0.99'],
  [column('boolean'), false, false],
  [column('instant'), '2021-01-01T00:30+01:00', '2020-12-31T23:30:00.000Z'],
  [column('instant'), '2021-01-01 00:00:00.1234z', '2021-01-01T00:00:00.123400Z'],
  [column('instant', { fractionDigits: 0 }), '0050-01-01T00:00:00.000000Z', '0050-01-01T00:00:00.000Z'],
  [column('date'), '2024-02-29T00:00:00.000Z', '2024-02-29'],
  [column('time'), '09:30', '09:30:00'],
  [column('time'), '09:30:00.5', '09:30:00.500'],
  [column('json'), ' [12345678901234567890123] ', ' [12345678901234567890123] '],
  [column('bytes'), '-_8', '+/8='],
  [column('int', {}, { nullable: true }), null, null],
  [column('decimal', {}, { list: true }), ['1.0', 2], ['1', '2']],
])('%j takes %j as %j', (target, value, canonical) => {
  expect(checkValue(target, value)).toEqual({ ok: true, value: canonical })
})

test.each([
  [column('string'), null, 'required'],
  [column('string', {}, { nullable: true, required: true }), null, 'required'],
  [column('string'), 5, 'invalid'],
  [column('string'), { set: 'a' }, 'invalid'],
  [column('string', { maxBytes: 3 }), 'éé', 'tooLong'],
  [column('string', { format: 'inet' }), '300.1.1.1', 'invalid'],
  [column('int'), 1.5, 'invalid'],
  [column('int'), '', 'invalid'],
  [column('int'), true, 'invalid'],
  [column('int', { max: '127' }), 128, 'range'],
  [column('bigint'), 2 ** 53, 'precision'],
  [column('float'), '1e999', 'range'],
  [column('float'), '1e-999', 'range'],
  [column('decimal'), '1,5', 'invalid'],
  [column('decimal'), 0.1 + 0.2, 'precision'],
  [column('decimal', { precision: 4, scale: 2 }), '100', 'range'],
  [column('decimal', { precision: 4, scale: 2 }), '0.125', 'precision'],
  [column('boolean'), 'true', 'invalid'],
  [column('instant'), '2021-01-01T00:00:00', 'invalid'],
  [column('instant'), '2021-01-01', 'invalid'],
  [column('instant'), '2021-02-29T00:00:00Z', 'invalid'],
  [column('instant'), '2021-01-01T24:00:00Z', 'invalid'],
  [column('instant'), '9999-12-31T23:00:00-05:00', 'invalid'],
  [column('date'), '2021-04-31', 'invalid'],
  [column('date'), '2021-04-01T23:00:00Z', 'invalid'],
  [column('time'), '09:30:00+02:00', 'invalid'],
  [column('time', { fractionDigits: 0 }), '09:30:00.5', 'precision'],
  [column('json'), { a: 1 }, 'invalid'],
  [column('json'), '', 'invalid'],
  [column('bytes'), 'not base64!', 'invalid'],
  [column('bytes', { maxBytes: 2 }), 'AAAA', 'tooLong'],
  [column('bytes', { maxBytes: 4 }, { native: 'Binary' }), 'AAAA', 'invalid'],
  [column('enum', {}, { options }), 'open', 'option'],
  [column('int', {}, { list: true }), 1, 'invalid'],
])('%j refuses %j as %s', (target, value, code) => {
  expect(checkValue(target, value)).toMatchObject({ ok: false, code })
})

test('a fault in a list names the item', () => {
  expect(checkValue(column('int', {}, { list: true }), [1, 'x'])).toMatchObject({
    message: 'Item 2: Enter a whole number.',
  })
})

test('megabytes of bytes and JSON are checked and compared', () => {
  const base64 = Buffer.alloc(15_000_000, 7).toString('base64')
  expect(checkValue(column('bytes'), base64).value === base64).toBe(true)
  const text = JSON.stringify('a\n'.repeat(3_000_000))
  expect(sameValue(column('json'), `[${text}]`, `[ ${text} ]`)).toBe(true)
})

test.each([
  [column('string'), ' a ', ' a '],
  [column('string'), '', ''],
  [column('int'), ' ', null],
  [column('int'), '1,234,567', 1234567],
  [column('int'), '12a', '12a'],
  [column('decimal'), '1,234.50', '1234.50'],
  [column('decimal'), '1,234', '1,234'],
  [column('float'), '1 000.5', 1000.5],
  [column('boolean'), 'No', false],
  [column('date'), '2021/3/4', '2021-03-04'],
  [column('date'), '03/04/2021', '03/04/2021'],
  [column('time'), '12:05 am', '00:05'],
  [column('instant'), '2021-01-01T10:00:00 02:00', '2021-01-01T10:00:00+02:00'],
  [column('enum', {}, { options }), 'still OPEN', 'OPEN'],
  [column('int', {}, { list: true }), '1, 2', [1, 2]],
  [column('bigint', {}, { list: true }), '[9007199254740993]', ['9007199254740993']],
  [column('string', {}, { list: true }), '["a, b", ""]', ['a, b', '']],
])('%j reads the text %j as %j', (target, text, value) => {
  expect(fromText(target, text)).toEqual(value)
})

test.each([
  [column('decimal'), '1.50', '1.5', true],
  [column('instant'), '2021-01-01T01:00:00+01:00', '2021-01-01T00:00:00.000Z', true],
  [column('instant'), '2021-01-01T00:00:00.000001Z', '2021-01-01T00:00:00.000Z', false],
  [column('instant'), 'infinity', '-infinity', false],
  [column('json'), '{"a": 1}', '{"a":1}', true],
  [column('json'), '"a b"', '"ab"', false],
  [column('json'), '"a\\\\" ', '"a\\\\"', true],
  [column('json'), '["a\\" b"]', '["a\\"b"]', false],
  [column('json'), '1 2', '12', false],
  [column('json'), 'null', null, false],
  [column('string'), '', null, false],
  [column('int', {}, { list: true }), [1, 2], [2, 1], false],
])('for %j, %j and %j are the same: %s', (target, a, b, same) => {
  expect(sameValue(target, a, b)).toBe(same)
})

test('plain digits name the same number as any exponent form', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
    const plain = plainDecimal(number.toExponential())
    return /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/.test(plain) && Number(plain) === number
  })
  fc.assert(property, { seed: 1 })
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { indentJson } from './json-layout'

test('numbers, escapes, key order and repeated keys are kept', () => {
  const text = '{"2":12345678901234567890.10,"1":"\\u00e9","1":1E400,"__proto__":[]}'
  expect(indentJson(text).replace(/\s/g, '')).toBe(text)
})

test('the layout is that of JSON.stringify', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(indentJson(JSON.stringify(value, null, '\t'))).toBe(JSON.stringify(value, null, 2))
    }),
    { seed: 1 },
  )
})

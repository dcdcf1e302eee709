import fc from 'fast-check'
import { expect, test } from 'vitest'
import { blanked } from '@/lib/model/entities/json-secrets'
import { masked, unmasked } from './json-masks'

const scope = { name: 'row', key: 'key' }

test.each([
  ['{"apiKey":"S","n":1.50,"maxTokens":5,"token_type":"bearer","token":""}'],
  ['{ "a" : [ {"pass\\u0077ord" : "S"}, 12345678901234567890 ] }'],
  ['{"credentials":{"user":"S","list":["S"],"port":5},"next":"x"}'],
  ['{"headers":{"Authorization":"S","x-api-key":"S","Accept":"x"}}'],
  ['[{"value":"S","name":"API_KEY"},{"key":"HOST","value":"x"},{"secret":true,"value":"S"}]'],
  ['{"env":{"MAIL_KEY":"S","PAY_SK":"S","PAY_PUBLIC_KEY":"x"},"dsn":"S","sortKey":"x"}'],
  ['{"type":"password","label":"x","value":"S"}'],
  ['{"token":"S","token":"S","note":"a \\" token: \\\\"}'],
  ['{"What is your secret to success?":"x","publicKey":"x"}'],
])('hides each S, and nothing else, in %s', (text) => {
  expect(blanked(text, '*')).toBe(text.replaceAll('"S"', '"*"'))
  expect(unmasked(masked(text, scope), text, scope)).toEqual({ value: text, dropsSecret: false })
})

test('hides a PIN that is a number, a secret that is cut short, and one that is nested deep', () => {
  expect(blanked('{"pin":1234}', '*')).toBe('{"pin":"*"}')
  expect(blanked('{"a":1,"token":"abc', '*')).toBe('{"a":1,"token":"*"')
  expect(blanked(`${'['.repeat(50_000)}{"token":"abc"}${']'.repeat(50_000)}`)).not.toContain('abc')
})

test('a mask says nothing of its secret', () => {
  expect(masked('{"token":"a"}', scope)).toBe(masked('{"token":"other"}', scope))
  expect(masked('[{"token":"a"}]', scope)).not.toBe(masked('[{"token":"a"}]', { ...scope, key: 'other' }))
})

test('a mask follows its item, and finds nothing once the stored items have moved', () => {
  const [a, b] = ['{"id":1,"token":"A"}', '{"id":2,"token":"B"}']
  const [, second] = JSON.parse(String(masked(`[${a},${b}]`, scope)))
  const given = JSON.stringify([second])
  expect(unmasked(given, `[${a},${b}]`, scope)).toEqual({ value: `[${b}]`, dropsSecret: true })
  expect(unmasked(given, `[${b},${a}]`, scope)).toMatchObject({ fault: 'unknown' })
})

test.each([
  ['{"note":"MASK"}', 'exposed'],
  ['{"token":"MASK","note":"MASK"}', 'exposed'],
  ['{"name":"token","name":"x","value":"MASK"}', 'exposed'],
  ['{"token":"Bearer MASK"}', 'unknown'],
  ['{"token":"[hidden secret]"}', 'unknown'],
])('refuses %s', (text, fault) => {
  const stored = '{"token":"A"}'
  const { token } = JSON.parse(String(masked(stored, scope)))
  expect(unmasked(text.replaceAll('MASK', token), stored, scope)).toMatchObject({ fault })
})

test('refuses a mask that has lost or gained a character', () => {
  const stored = '{"token":"A"}'
  const { token } = JSON.parse(String(masked(stored, scope)))
  for (let at = 0; at < token.length; at++)
    for (const slip of ['', 'x']) {
      const given = JSON.stringify({ token: token.slice(0, at) + slip + token.slice(at + 1) })
      expect(unmasked(given, stored, scope)).toMatchObject({ fault: 'unknown' })
    }
})

test('hides an address only if it has a password', () => {
  expect(blanked('["redis://:pw@cache","https://a.test:80/@b","ssh://git@a.test"]', '*')).toBe(
    '["*","https://a.test:80/@b","ssh://git@a.test"]',
  )
})

test('any document comes back from its masks byte for byte', () => {
  const key = fc.constantFrom('token', 'name', 'value', 'secret', 'pin', 'credentials', 'a', '"', '')
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(key, fc.string({ unit: 'binary' }), fc.integer(), fc.boolean()),
      fc.array(tie('node'), { maxLength: 3 }),
      fc.dictionary(key, tie('node'), { maxKeys: 4 }),
    ),
  }))
  fc.assert(
    fc.property(node, fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent)
      const shown = masked(text, scope)
      expect(() => JSON.parse(String(shown))).not.toThrow()
      expect(unmasked(shown, text, scope)).toEqual({ value: text, dropsSecret: false })
    }),
    { seed: 1, numRuns: 2000 },
  )
})

import { expect, test } from 'vitest'
import { mysqlDialect } from './dialect'

const column = { name: 'data', dbName: 'data', type: 'json', bounds: {} }

test.each([
  ['8.4.0', false],
  ['10.4.1-MariaDB', false],
  ['5.5.5-10.11.6-MariaDB-log', true],
])('server %s has RETURNING: %s', (version, returning) => {
  expect(mysqlDialect(version).returning).toBe(returning)
})

test('JSON that MySQL would round is refused, where MariaDB keeps it', () => {
  const long = '{"a": [1.5, 18446744073709551616123]}'
  const kept = '[18446744073709551615, 1e300, "\\"18446744073709551616123"]'
  expect(() => mysqlDialect('8.4.0').bind(column, long)).toThrow('18446744073709551616123')
  expect(mysqlDialect('8.4.0').bind(column, kept)).toMatchObject([{ value: kept }])
  expect(mysqlDialect('11.4.2-MariaDB').bind(column, long)).toMatchObject([{ value: long }])
})

import { expect, test } from 'vitest'
import { parseUrl, poolConfig } from './settings'

const configOf = (query) => poolConfig(parseUrl(`mysql://me@localhost/shop?${query}`), false)

test.each([
  ['', undefined],
  ['ssl-mode=DISABLED', undefined],
  ['ssl-mode=REQUIRED', false],
  ['ssl-mode=VERIFY_IDENTITY', true],
  ['sslaccept=strict', true],
  ['sslaccept=accept_invalid_certs', false],
])('whether "%s" verifies the certificate: %s', (query, verifies) => {
  expect(configOf(query).ssl?.rejectUnauthorized).toBe(verifies)
})

test('takes a socket and a pool size', () => {
  expect(configOf('socket=(/tmp/mysql.sock)&connection_limit=3')).toMatchObject({
    socketPath: '/tmp/mysql.sock',
    connectionLimit: 3,
  })
})

test('a URL must name a database', () => {
  expect(() => parseUrl('mysql://me@localhost/')).toThrow('names no database')
})

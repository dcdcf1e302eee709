import { expect, test } from 'vitest'
import { parseUrl, sslAttempts } from './settings'

const file = import.meta.filename

function describeAttempt(ssl) {
  if (!ssl) return 'plain'
  if (!ssl.rejectUnauthorized) return 'encrypted'
  return ssl.checkServerIdentity ? 'authority' : 'authority and host'
}

test.each([
  ['sslmode=prefer', ['encrypted', 'plain']],
  ['sslmode=disable', ['plain']],
  ['sslmode=require', ['encrypted']],
  ['sslmode=require&sslaccept=strict', ['authority and host']],
  [`sslmode=require&sslrootcert=${file}`, ['authority']],
  [`sslmode=require&sslcert=${file}&sslaccept=accept_invalid_certs`, ['encrypted']],
  ['sslmode=verify-ca', ['authority']],
  ['sslmode=verify-full', ['authority and host']],
  ['ssl=true', ['authority and host']],
  ['host=/run/postgresql', ['plain']],
])('%s tries %j', (query, attempts) => {
  expect(sslAttempts(parseUrl(`postgresql://me@localhost/shop?${query}`)).map(describeAttempt)).toEqual(
    attempts,
  )
})

test('sslcert is the authority unless it comes with a key', () => {
  const [prisma] = sslAttempts(parseUrl(`postgresql://localhost/shop?sslcert=${file}`))
  const [libpq] = sslAttempts(parseUrl(`postgresql://localhost/shop?sslcert=${file}&sslkey=${file}`))
  expect(prisma).toMatchObject({ ca: expect.any(Buffer), cert: undefined })
  expect(libpq).toMatchObject({ ca: undefined, cert: expect.any(Buffer) })
})

test('an unknown mode or an unreadable certificate is named', () => {
  expect(() => sslAttempts(parseUrl('postgresql://localhost/shop?sslmode=always'))).toThrow('sslmode=always')
  expect(() => sslAttempts(parseUrl('postgresql://localhost/shop?sslrootcert=none.pem'))).toThrow('none.pem')
})

test('escapes, sockets and IPv6 addresses are understood', () => {
  expect(parseUrl('postgresql://a%40b:p%23ss@[::1]:6432/my%20shop')).toMatchObject({
    user: 'a@b',
    password: 'p#ss',
    host: '::1',
    port: 6432,
    database: 'my shop',
  })
  expect(parseUrl('postgresql://me@/shop?host=/run/postgresql')).toMatchObject({
    user: 'me',
    host: '/run/postgresql',
  })
})

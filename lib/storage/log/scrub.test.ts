import { expect, test } from 'vitest'
import { describeError } from './describe-error'
import { scrub } from './scrub'

test.each([
  'connect postgresql://me:hunter@db/x failed',
  'GET https://example.com/a?key=hunter failed',
  'sent Authorization: Bearer hunter',
  'cookie: session=hunter',
  'password=hunter',
  `Unexpected token 'h', "hunter" is not valid JSON`,
  'Key (name)=(hunter) already exists',
  'bad row { name: hunter }',
  'no mailbox hunter@example.com',
  `too long: "${'hunter '.repeat(500)}"`,
])('masks the data in %.60s', (message) => {
  expect(scrub(message, [])).not.toContain('hunter')
})

test('keeps what explains a fault in the code', () => {
  const message = "Cannot read properties of undefined (reading 'total')"
  expect(scrub(message, ['x', null])).toBe(message)
})

test('takes no data from the causes, properties or stack of an error', () => {
  const cause = new Error('Ada Byron\n    at Ada Byron')
  const error = Object.assign(new Error('Failed', { cause }), { row: 'Ada Byron' })
  expect(JSON.stringify(describeError(error, ['Ada Byron']))).not.toContain('Ada')
})

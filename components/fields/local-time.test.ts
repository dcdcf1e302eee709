import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { localText, readLocal } from './local-time'

afterEach(() => vi.unstubAllEnvs())

test('an instant shows on the local clocks with every digit that is not zero', () => {
  vi.stubEnv('TZ', 'Asia/Kathmandu')
  expect(localText('2026-01-31T20:00:00.000Z')).toBe('2026-02-01 01:45')
  expect(localText('2026-01-31T20:00:07.000Z')).toBe('2026-02-01 01:45:07')
  expect(localText('2026-01-31T20:00:00.000120Z')).toBe('2026-02-01 01:45:00.00012')
})

test('a stored value that is no instant shows as it is', () => {
  for (const text of ['infinity', '0000-00-00', '2026-02-30T00:00:00.000Z'])
    expect(localText(text)).toBe(text)
})

test('a time that the clocks skip is not moved to another', () => {
  vi.stubEnv('TZ', 'America/New_York')
  expect(readLocal('2026-03-08 02:30')).toEqual({ kind: 'skipped' })
})

test('the two occurrences of a repeated time are told apart', () => {
  vi.stubEnv('TZ', 'America/New_York')
  expect(localText('2026-11-01T05:30:00.000Z')).toBe('2026-11-01 01:30 -04:00')
  expect(localText('2026-11-01T06:30:00.000Z')).toBe('2026-11-01 01:30 -05:00')
  expect(readLocal('2026-11-01 01:30')).toEqual({ kind: 'repeated', instant: '2026-11-01T05:30:00.000Z' })
})

test.each([
  '2026-02',
  '2026-02-30 10:00',
  '2026-02-03 24:00',
  '2026-02-03 10:',
  '2026-02-03 10:00 +99',
  'soon',
])('%s is not read as a time', (text) => expect(readLocal(text)).toEqual({ kind: 'unreadable' }))

test.each(['America/New_York', 'Australia/Lord_Howe', 'Africa/Monrovia', 'Pacific/Apia'])(
  'reading what is shown gives the same instant in %s',
  (zone) => {
    vi.stubEnv('TZ', zone)
    const between = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
    const dates = fc.oneof(
      between('0001-01-01', '9999-12-31T23:59:59Z'),
      between('1850-01-01', '2040-01-01'),
      between('2026-04-04T13:00Z', '2026-04-04T17:00Z'),
      between('2026-11-01T04:00Z', '2026-11-01T08:00Z'),
    )
    fc.assert(
      fc.property(dates, fc.constantFrom('Z', '007Z'), (date, end) => {
        const instant = date.toISOString().replace('Z', end)
        expect(readLocal(localText(instant)).instant).toBe(instant)
      }),
      { seed: 1, numRuns: 1000 },
    )
  },
)

import { expect, test } from 'vitest'
import { onClock } from './last-clock'

test('an instant is shown in the remembered zone, which is named', () => {
  expect(onClock('America/New_York en-US', '2026-01-15T03:04:59.000678Z')).toEqual({
    time: '2026-01-14 22:04',
    zone: 'EST',
  })
  expect(onClock('Asia/Kolkata en-US', '2026-07-04T18:30:00.000Z')).toEqual({
    time: '2026-07-05 00:00',
    zone: 'GMT+5:30',
  })
})

test('nothing is shown for a clock or an instant that cannot be read', () => {
  expect(onClock('Nowhere/Land en-US', '2026-01-15T03:04:05.000Z')).toBeUndefined()
  expect(onClock('UTC not_a_locale', '2026-01-15T03:04:05.000Z')).toBeUndefined()
  expect(onClock('UTC en-US', 'infinity')).toBeUndefined()
  expect(onClock('UTC en-US', '0099-01-15T03:04:05.000Z')).toBeUndefined()
})

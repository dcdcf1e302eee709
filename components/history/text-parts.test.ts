import { expect, test } from 'vitest'
import { textParts } from './text-parts'

test.each([
  ['a red door', 'a green door', { lead: 'a ', removed: 'red', added: 'green', trail: ' door' }],
  ['one', 'one one', { lead: 'one', removed: '', added: ' one', trail: '' }],
  ['hi 😀', 'hi 😁', { lead: 'hi ', removed: '😀', added: '😁', trail: '' }],
])('%s becomes %s by whole words and characters', (before, after, parts) => {
  expect(textParts(before, after)).toEqual(parts)
})

test('what long texts share is shortened', () => {
  const shared = 'word '.repeat(100)
  const { lead, trail } = textParts(`${shared}old ${shared}`, `${shared}new ${shared}`)
  expect([lead, trail]).toEqual([`…${'word '.repeat(12)}`, `${' word'.repeat(12)}…`])
})

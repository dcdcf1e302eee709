import { expect, test } from 'vitest'
import { keepLineEnds } from './line-ends'

test.each([
  ['a new line ends like the others', 'a\r\nb', 'a\nb\nc', 'a\r\nb\r\nc'],
  ['mixed ends stay as they are', 'a\r\nb\nc\rd', 'a\nbX\nc\nd', 'a\r\nbX\nc\rd'],
  ['joining two lines removes the whole end', 'a\r\nb\r\nc', 'ab\nc', 'ab\r\nc'],
  ['line feeds stay line feeds', 'a\nb', 'a\n\nb', 'a\n\nb'],
  ['characters outside the basic plane survive', '😀\r\n😀', '😀\n😁', '😀\r\n😁'],
])('%s', (_, before, edited, expected) => expect(keepLineEnds(before, edited)).toBe(expected))

test('text typed afresh takes the line ends of the stored text', () => {
  expect(keepLineEnds('x', 'x\n', 'a\r\nb')).toBe('x\r\n')
})

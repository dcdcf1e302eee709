import { expect, test } from 'vitest'
import { parseBlock } from './parse-block'

test.each([
  [
    'a\tb\r\nc\td\r\n',
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
  ],
  [
    'a\t\n\tb',
    [
      ['a', ''],
      ['', 'b'],
    ],
  ],
  ['a\t', [['a', '']]],
  ['a\n\nb\n\t\n\n', [['a'], [''], ['b']]],
  ['"two\nlines"\t"a\ttab"\t"say ""hi"""', [['two\nlines', 'a\ttab', 'say "hi"']]],
  [
    '"Heroes" (live)\t12" single\n"open\tend',
    [
      ['"Heroes" (live)', '12" single'],
      ['"open', 'end'],
    ],
  ],
  ['007\t =1+1 \r', [['007', ' =1+1 ']]],
])('%j is read as its cells', (text, cells) => {
  expect(parseBlock(text)).toEqual(cells)
})

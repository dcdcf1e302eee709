import { expect, test } from 'vitest'
import { htmlText } from './html-text'

test.each([
  ['<p>One</p><p>T<b>w</b>o<br>3</p>', 'One Two 3'],
  ['1 < 2 &amp;lt; &#233;&#xE9; &constructor;', '1 < 2 &lt; éé &constructor;'],
  ['<a title="a > b">c</a><!-- <p>d</p> --><style>p{}</style>', 'c'],
  ['<p>Cut</p><a href="https://exa', 'Cut'],
])('the text of %s', (html, text) => expect(htmlText(html)).toBe(text))

import type { ReactNode } from 'react'
import { htmlText, parseInert } from '@/components/fields/rich-text/html-text'

const addressesIn = (html: string): string[] =>
  [...parseInert(html).querySelectorAll(':is([href], [src]):not(form)')].map(
    (element) => element.getAttribute('href') ?? element.getAttribute('src') ?? '',
  )

/** What the words of a rich text do not show of its change. */
export function MarkupNote({ old, value }: { old: string; value: string }): ReactNode {
  const [before, after] = [addressesIn(old), addressesIn(value)]
  if (before.join('\n') === after.join('\n'))
    return htmlText(old) === htmlText(value) && <span className="text-muted">(only the markup changed)</span>
  const gone = before.filter((address) => !after.includes(address))
  const added = after.filter((address) => !before.includes(address))
  // The same addresses may have changed places.
  const [from, to] = gone.length + added.length > 0 ? [gone, added] : [before, after]
  return (
    <span className="basis-full wrap-anywhere">
      <span className="text-muted">Addresses: {from.join(', ') || 'none'} →</span> {to.join(', ') || 'none'}
    </span>
  )
}

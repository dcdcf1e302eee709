import { createElement, Fragment, useMemo, type ReactNode } from 'react'
import { linkStyles } from '@/components/ui/link-styles'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { newTab } from '../addresses'
import { proseStyles } from '../prose-styles'
import { useInBrowser } from '../use-in-browser'
import { htmlText, parseInert } from './html-text'

const drawn =
  /^(p|div|h[1-6]|ul|ol|li|dl|dt|dd|blockquote|pre|code|strong|b|em|i|u|s|del|ins|sub|sup|table|caption|thead|tbody|tfoot|tr|th|td)$/
const unseen = /^(script|style|template|title|meta|link|base|noscript)$/
const embedded = /^(img|svg|video|audio|iframe|object|embed|canvas|math)$/
/** Deeper markup is shown as its text, so that no value can exhaust the stack. */
const deepest = 100

const childrenOf = (node: Node, depth: number): ReactNode[] =>
  [...node.childNodes].map((child, at) => <Fragment key={at}>{draw(child, depth + 1)}</Fragment>)

/** Builds new elements from a few known names. Of all attributes, only a link's web address is carried over. */
function draw(node: Node, depth: number): ReactNode {
  if (node instanceof Text) return node.data
  // A form's own properties can be shadowed by the names of its inputs.
  if (node instanceof HTMLFormElement) return <span className="text-muted">[form]</span>
  if (!(node instanceof Element) || unseen.test(node.localName)) return null
  const name = node.localName
  if (depth > deepest) return node.textContent
  if (name === 'br' || name === 'hr') return createElement(name)
  if (embedded.test(name)) {
    const alt = node.getAttribute('alt')
    return (
      <span className="text-muted">{`[${name === 'img' ? 'Image' : name}${alt ? `: ${alt}` : ''}]`}</span>
    )
  }
  const children = childrenOf(node, depth)
  if (name !== 'a') return drawn.test(name) ? createElement(name, null, children) : children
  const href = node.getAttribute('href') ?? ''
  return isWebAddress(href) ? (
    <a href={href} className={linkStyles} {...newTab}>
      {children}
    </a>
  ) : (
    <u>{children}</u>
  )
}

/** Stored markup with its formatting, and nothing of it that runs, loads or styles. The server sends its text. */
export function InertHtml({ html }: { html: string }): ReactNode {
  const inBrowser = useInBrowser()
  const content = useMemo(
    () => (inBrowser ? childrenOf(parseInert(html), 0) : htmlText(html)),
    [html, inBrowser],
  )
  return <div className={`${proseStyles} whitespace-normal`}>{content}</div>
}

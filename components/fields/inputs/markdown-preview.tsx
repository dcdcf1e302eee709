import type { ReactNode } from 'react'
import Markdown, { type Components } from 'react-markdown'
import remarkGfm from 'remark-gfm'
import { linkStyles } from '@/components/ui/link-styles'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { newTab } from '../addresses'

const components: Components = {
  a: ({ href = '', children }) =>
    isWebAddress(href) ? (
      <a href={href} className={linkStyles} {...newTab}>
        {children}
      </a>
    ) : (
      <span className="underline">{children}</span>
    ),
  // Loading an image would tell its host who looks at the record, and when.
  img: ({ alt }) => <span className="text-muted">[Image{alt && `: ${alt}`}]</span>,
}

const proseStyles = [
  'space-y-2 overflow-x-auto wrap-anywhere',
  '[&_:is(h1,h2,h3,h4,h5,h6)]:font-semibold [&_h1]:text-lg [&_h2]:text-base',
  '[&_:is(ul,ol)]:pl-5 [&_ol]:list-decimal [&_ul]:list-disc',
  '[&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_blockquote]:text-muted',
  '[&_code]:text-xs [&_pre]:rounded [&_pre]:bg-hover [&_pre]:p-2',
  '[&_:is(th,td)]:border [&_:is(th,td)]:px-2 [&_:is(th,td)]:py-1',
].join(' ')

/** HTML in the text is shown as text. */
export function MarkdownPreview({ text }: { text: string }): ReactNode {
  if (!text.trim()) return <p className="text-faint">Nothing to preview</p>
  return (
    <div className={proseStyles}>
      <Markdown remarkPlugins={[remarkGfm]} components={components}>
        {text}
      </Markdown>
    </div>
  )
}

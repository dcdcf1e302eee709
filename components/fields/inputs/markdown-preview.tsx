import type { ReactNode } from 'react'
import Markdown, { type Components } from 'react-markdown'
import remarkGfm from 'remark-gfm'
import { linkStyles } from '@/components/ui/link-styles'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { newTab } from '../addresses'
import { proseStyles } from '../prose-styles'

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

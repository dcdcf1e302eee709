import type { ReactNode } from 'react'
import { linkStyles } from '@/components/ui/link-styles'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { mailLink, newTab } from '../addresses'
import type { ValueViewProps } from './props'

export function UrlValue({ text }: ValueViewProps): ReactNode {
  if (!isWebAddress(text)) return text
  return (
    <a href={text} className={linkStyles} {...newTab}>
      {text}
    </a>
  )
}

export function EmailValue({ text }: ValueViewProps): ReactNode {
  const href = mailLink(text)
  if (!href) return text
  return (
    <a href={href} className="rounded-xs underline-offset-2 hover:underline">
      {text}
    </a>
  )
}

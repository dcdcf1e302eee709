import type { ReactNode } from 'react'
import { linkStyles } from '@/components/ui/link-styles'
import { byteCount, sizeText } from '../base64'
import type { FieldValueProps } from '../props'
import { NoValue } from './no-value'

export function BytesValue({ value, filled, href }: FieldValueProps): ReactNode {
  if (value === null || (value === undefined && !filled)) return <NoValue />
  const text = typeof value === 'string' ? sizeText(byteCount(value)) : 'File'
  if (!href) return text
  return (
    <a href={href} download className={linkStyles}>
      {text}
    </a>
  )
}

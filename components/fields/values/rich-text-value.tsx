'use client'

import type { ReactNode } from 'react'
import { htmlText } from '../rich-text/html-text'
import { useInBrowser } from '../use-in-browser'
import { NoValue } from './no-value'
import type { ValueViewProps } from './props'

export function RichTextValue({ text }: Pick<ValueViewProps, 'text'>): ReactNode {
  return htmlText(text, useInBrowser()) || <NoValue>markup with no text</NoValue>
}

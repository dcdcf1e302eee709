import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import { formatCount } from '@/components/ui/wording'
import type { Problem } from '@/lib/wire/refusal'

const mostShown = 8

/** The server has begun each message with the label of its record. */
export function ProblemList({ status, problems }: { status: number; problems: Problem[] }): ReactNode {
  const messages = [...new Set(problems.map(({ message }) => message))]
  if (!messages.length) return null
  const certain = status >= 400 && status < 500
  return (
    <Notice tone="danger" title={certain && 'Nothing was changed'}>
      <ul className="flex flex-col gap-0.5">
        {messages.slice(0, mostShown).map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
      {messages.length > mostShown && <p>and at least {formatCount(messages.length - mostShown)} more</p>}
    </Notice>
  )
}

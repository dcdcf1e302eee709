import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import { formatCount } from '@/components/ui/wording'
import type { Problem } from '@/lib/model/wire/refusal'
import type { RowLink } from '@/lib/model/wire/rows'

const mostShown = 8

/** The server begins a message with the label of its record, unless that record is gone. */
function naming({ path, code, message }: Problem, rows: RowLink[]): string {
  const gone = code === 'not_found' && path.length === 1 && rows.find(({ key }) => key === path[0])
  return gone ? `${gone.label}: ${message}` : message
}

interface Props {
  status: number
  problems: Problem[]
  rows: RowLink[]
}

export function ProblemList({ status, problems, rows }: Props): ReactNode {
  const messages = [...new Set(problems.map((problem) => naming(problem, rows)))]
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

import { ArrowRight } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { FieldValue } from '@/components/fields/field-value'
import { Badge } from '@/components/ui/badge'
import type { Tone } from '@/components/ui/tones'
import type { Field } from '@/lib/model/entities/types'
import type { Value } from '@/lib/model/wire/values'
import type { ReviewEntry } from './entries'
import { MarkupNote } from './markup-note'

const tones: Record<ReviewEntry['action'], Tone> = {
  Create: 'success',
  Link: 'success',
  Change: 'accent',
  Reorder: 'accent',
  Unlink: 'warning',
  Delete: 'danger',
}

function Shown({ field, value }: { field?: Field; value: Value }): ReactNode {
  if (value === null) return <span className="text-faint italic">empty</span>
  if (field?.secret) return '••••••••'
  return field ? <FieldValue field={field} value={value} /> : String(value)
}

export function EntryView({ entry }: { entry: ReviewEntry }): ReactNode {
  const { action, title, label, note, lines } = entry
  return (
    <li className="px-3 py-2">
      <p className="flex items-center gap-2">
        <Badge tone={tones[action]} className="w-15 justify-center">
          {action}
        </Badge>
        <span className="min-w-0 truncate">
          <span className="text-muted">{title}</span> <span className="font-medium">{label}</span>
          {note && <span className="text-warning-ink"> {note}</span>}
        </span>
      </p>
      {lines.length > 0 && (
        <dl className="mt-1 grid grid-cols-[minmax(0,8rem)_minmax(0,1fr)] gap-x-3 sm:ml-17">
          {lines.map(({ label: name, field, old, value }) => (
            <Fragment key={name}>
              <dt className="truncate text-muted">{name}</dt>
              <dd className="flex flex-wrap items-center gap-x-1.5">
                {old !== undefined && (
                  <>
                    <del className="max-w-full truncate text-muted">
                      <Shown field={field} value={old} />
                    </del>
                    <ArrowRight className="size-3 text-faint" />
                  </>
                )}
                <ins className="max-w-full truncate no-underline">
                  <Shown field={field} value={value} />
                </ins>
                {field?.widget === 'richText' && !field.secret && old && (
                  <MarkupNote old={String(old)} value={String(value ?? '')} />
                )}
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
    </li>
  )
}

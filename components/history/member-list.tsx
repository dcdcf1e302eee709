import { ArrowRight } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { sizeText } from '@/components/fields/base64'
import { FieldValue } from '@/components/fields/field-value'
import { NoValue } from '@/components/fields/values/no-value'
import { findField, findRelation } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { MemberChange, Shown } from '@/lib/model/wire/history'
import { MentionView } from './mention-view'
import { TextChange } from './text-change'

/** Longer text is hard to compare by eye. */
const longestSideBySide = 60

function ShownValue({ field, shown }: { field?: Field; shown: Shown }): ReactNode {
  if ('row' in shown) return shown.row ? <MentionView mention={shown.row} /> : <NoValue />
  if ('size' in shown) return shown.excerpt ?? sizeText(shown.size)
  return field && <FieldValue field={field} value={shown.value} />
}

function textOf(shown: Shown): string | undefined {
  if ('size' in shown) return shown.excerpt
  return 'value' in shown && typeof shown.value === 'string' ? shown.value : undefined
}

function Difference({ field, before, after }: { field?: Field; before: Shown; after: Shown }): ReactNode {
  const [old, now] = [textOf(before), textOf(after)]
  // Rich text is compared as source, since its words may be the same.
  if (old && now && (field?.widget === 'richText' || Math.max(old.length, now.length) > longestSideBySide))
    return <TextChange before={old} after={now} />
  return (
    <>
      <del className="text-muted no-underline">
        <ShownValue field={field} shown={before} />
      </del>
      <ArrowRight role="img" aria-label="changed to" className="mx-1.5 inline size-3 text-faint" />
      <ins className="font-medium no-underline">
        <ShownValue field={field} shown={after} />
      </ins>
    </>
  )
}

interface Props {
  entity: Entity
  members: MemberChange[]
  isUpdate: boolean
}

/** Leaves out timestamps, blame and versions, which only repeat the entry's own heading, unless they are all there is. */
function edited(entity: Entity, members: MemberChange[]): MemberChange[] {
  const others = members.filter(({ name, stamp }) => {
    const field = findField(entity, name)
    return !stamp && !(field?.automatic && field.readOnly)
  })
  return others.length > 0 ? others : members
}

export function MemberList({ entity, members, isUpdate }: Props): ReactNode {
  return (
    <dl className="mt-1 grid gap-x-3 sm:grid-cols-[9rem_1fr] sm:gap-y-0.5">
      {(isUpdate ? edited(entity, members) : members).map(({ name, before, after }) => {
        const field = findField(entity, name)
        const only = before ?? after
        return (
          <Fragment key={name}>
            <dt className="wrap-anywhere text-muted max-sm:mt-1 max-sm:text-xs">
              {(field ?? findRelation(entity, name))?.label}
            </dt>
            <dd className="min-w-0 wrap-anywhere whitespace-pre-wrap">
              {before && after ? (
                <Difference field={field} before={before} after={after} />
              ) : only ? (
                <ShownValue field={field} shown={only} />
              ) : (
                <NoValue>{`${isUpdate ? 'changed; ' : ''}${field?.secret || field?.secretKeys ? 'secrets are not kept' : 'not available'}`}</NoValue>
              )}
            </dd>
          </Fragment>
        )
      })}
    </dl>
  )
}

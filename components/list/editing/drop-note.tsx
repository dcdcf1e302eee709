import type { ReactNode } from 'react'
import { isRelation } from '@/components/form/draft/members'
import { Notice } from '@/components/ui/notice'
import { own } from '@/lib/model/collections/own'
import { applies } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'
import type { Setting } from './setting'

interface Props {
  entity: Entity
  settings: Setting[]
  row?: Row
}

/** A save drops what stops applying, such as the fields of another subtype, and a list would not show that. */
export function DropNote({ entity, settings, row }: Props): ReactNode {
  const decided = settings.filter(
    ({ member, value }) => !isRelation(member) && (value !== null || !member.required),
  )
  const dropped = [
    ...entity.fields.filter(({ nullable, foreignKey }) => nullable && !foreignKey),
    ...entity.relations,
  ].filter(
    (other) =>
      !other.readOnly &&
      (!row || (applies(other, row.values) && row.values[other.name] !== null)) &&
      decided.some(({ member, value }) =>
        own(other.when, member.name)?.every((allowed) => allowed !== value),
      ),
  )
  if (!dropped.length) return null
  return (
    <Notice tone="warning">
      Saving will drop what no longer applies: {dropped.map(({ label }) => label).join(', ')}.
    </Notice>
  )
}

import { Ban, ListTree, Trash2, Unlink } from 'lucide-react'
import { type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { countOf, formatCount, inSentence } from '@/components/ui/wording'
import { findRelation, getEntity, targetOf } from '@/lib/model/lookup'
import type { Entity, Model } from '@/lib/model/types'
import { recordAddress } from '@/lib/wire/addresses'
import type { Impact, ImpactGroup } from '@/lib/wire/impact'

const mostExamples = 3

const sections = [
  { effect: 'block', heading: 'Still in use by', icon: <Ban className="text-danger-ink" /> },
  {
    effect: 'child',
    heading: 'Its own rows must go with it',
    icon: <ListTree className="text-warning-ink" />,
  },
  { effect: 'delete', heading: 'Will also be deleted', icon: <Trash2 className="text-danger-ink" /> },
  { effect: 'unlink', heading: 'Will be kept, but unlinked', icon: <Unlink className="text-muted" /> },
] as const

/** How the rows are tied to the record, where that is not plain from their name. */
function tieOf(model: Model, deleted: Entity, group: ImpactGroup): string | undefined {
  const relation = findRelation(getEntity(model, group.entity), group.relation)
  if (!relation) return undefined
  const target = targetOf(model, relation)
  if (target.name !== deleted.name) return `through its ${inSentence(target.plural)}`
  return relation.label === target.title ? undefined : `as “${relation.label}”`
}

interface Props {
  deleted: Entity
  impact: Impact
}

function Group({ deleted, impact, group }: Props & { group: ImpactGroup }): ReactNode {
  const model = useModel()
  const entity = getEntity(model, group.entity)
  const tie = tieOf(model, deleted, group)
  const examples = group.examples.slice(0, mostExamples)
  const others = group.count - examples.length
  return (
    <li className="px-3 py-2 text-muted">
      <p>
        <span className="font-medium text-ink">
          {impact.exact ? '' : 'At least '}
          {countOf(group.count, entity)}
        </span>
        {tie && `, ${tie}`}
      </p>
      {examples.map(({ key, address, label }) => (
        <Link
          key={key}
          href={recordAddress(entity.name, address ?? key)}
          className={`${linkStyles} block w-fit max-w-full truncate py-0.5`}
        >
          {label}
        </Link>
      ))}
      {examples.length > 0 && others > 0 && <p>and {formatCount(others)} more</p>}
    </li>
  )
}

export function ImpactSummary({ deleted, impact }: Props): ReactNode {
  if (!impact.groups.length) return <p className="text-muted">No other record is affected.</p>
  // What a blocked delete would have done is beside the point.
  const blocked = impact.groups.some((group) => group.effect === 'block')
  return sections.map(({ effect, heading, icon }) => {
    const groups = impact.groups.filter((group) => group.effect === effect)
    if (!groups.length || (blocked && effect !== 'block')) return null
    return (
      <section key={effect} aria-label={heading}>
        <h3 className="mb-1.5 flex items-center gap-1.5 font-medium">
          {icon}
          {heading}
        </h3>
        <ul className="divide-y rounded-lg border">
          {groups.map((group) => (
            <Group
              key={`${group.entity}.${group.relation}`}
              group={group}
              deleted={deleted}
              impact={impact}
            />
          ))}
        </ul>
      </section>
    )
  })
}

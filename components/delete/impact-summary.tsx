import { Ban, ListTree, Trash2, Unlink } from 'lucide-react'
import { type ReactNode } from 'react'
import { WarningList } from '@/components/confirm/warning-list'
import { useModel } from '@/components/shell/model-context'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { countOfRows, formatCount, inSentence } from '@/components/ui/wording'
import { findEntity, findRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import { isBlocked, type Impact, type ImpactGroup } from '@/lib/model/wire/impact'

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
function tieOf(model: Model, deleted: Entity | undefined, group: ImpactGroup): string | undefined {
  const entity = !group.unmodelled && findEntity(model, group.entity)
  const relation = entity && findRelation(entity, group.relation)
  if (!relation) return undefined
  const target = targetOf(model, relation)
  if (deleted && target.name !== deleted.name) return `through its ${inSentence(target.plural)}`
  return relation.label === target.title ? undefined : `as “${relation.label}”`
}

interface Props {
  /** Left out when a save is asked about. Its examples are then no links, which would lead away from unsaved work. */
  deleted?: Entity
  impact: Impact
}

function Group({ deleted, impact, group }: Props & { group: ImpactGroup }): ReactNode {
  const model = useModel()
  const tie = tieOf(model, deleted, group)
  const examples = group.examples.slice(0, mostExamples)
  const others = group.count - examples.length
  return (
    <li className="px-3 py-2 text-muted">
      <p>
        <span className="font-medium text-ink">
          {impact.exact ? '' : 'At least '}
          {countOfRows(model, group)}
        </span>
        {tie && `, ${tie}`}
      </p>
      {examples.map(({ key, address, label, deleted: isDeleted }) =>
        !deleted ? (
          <p key={key} className="truncate">
            {label}
            {isDeleted && ' (deleted)'}
          </p>
        ) : (
          <Link
            key={key}
            href={recordAddress(group.entity, address ?? key)}
            className={`${linkStyles} block w-fit max-w-full truncate py-0.5`}
          >
            {label}
            {isDeleted && ' (deleted)'}
          </Link>
        ),
      )}
      {examples.length > 0 && others > 0 && <p>and {formatCount(others)} more</p>}
    </li>
  )
}

/** `children` follow the rows, before any warning. */
export function ImpactSummary({ deleted, impact, children }: Props & { children?: ReactNode }): ReactNode {
  const { groups, warnings = [] } = impact
  if (!groups.length && !warnings.length) return <p className="text-muted">No other record is affected.</p>
  return (
    <>
      <ImpactGroups deleted={deleted} impact={impact} />
      {children}
      {!isBlocked(impact) && <WarningList warnings={warnings} />}
    </>
  )
}

export function ImpactGroups({ deleted, impact }: Props): ReactNode {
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
          {groups.map((group, at) => (
            <Group key={at} group={group} deleted={deleted} impact={impact} />
          ))}
        </ul>
      </section>
    )
  })
}

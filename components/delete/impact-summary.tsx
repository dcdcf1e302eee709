import { Ban, ListTree, Trash2, Unlink } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { countOf, formatCount, inSentence } from '@/components/ui/wording'
import { findRelation, getEntity } from '@/lib/model/lookup'
import { recordAddress } from '@/lib/wire/addresses'
import type { Impact, ImpactGroup } from '@/lib/wire/impact'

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

function Group({ group, exact }: { group: ImpactGroup; exact: boolean }): ReactNode {
  const entity = getEntity(useModel(), group.entity)
  const relation = findRelation(entity, group.relation)
  const namesLink = relation && (group.effect === 'block' || group.effect === 'unlink')
  const others = group.count - group.examples.length
  return (
    <li className="px-3 py-2">
      <p>
        <span className="font-medium">
          {exact ? '' : 'At least '}
          {countOf(group.count, entity)}
        </span>
        {namesLink && <span className="text-muted">, through “{inSentence(relation.label)}”</span>}
      </p>
      {group.examples.length > 0 && (
        <p className="wrap-anywhere text-muted">
          {group.examples.map((example, at) => (
            <Fragment key={example.key}>
              {at > 0 && ', '}
              <Link href={recordAddress(entity.name, example.key)} className={linkStyles}>
                {example.label}
              </Link>
            </Fragment>
          ))}
          {others > 0 && ` and ${formatCount(others)} more`}
        </p>
      )}
    </li>
  )
}

export function ImpactSummary({ impact }: { impact: Impact }): ReactNode {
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
            <Group key={`${group.entity}.${group.relation}`} group={group} exact={impact.exact} />
          ))}
        </ul>
      </section>
    )
  })
}

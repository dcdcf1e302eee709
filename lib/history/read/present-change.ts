import { belongsTos, findField } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import type { EntryChange, EntryCount, MemberChange, RowAction, Shown } from '@/lib/wire/history'
import { isDigest } from '../kept-values'
import { isLink, type Digest, type KeptChange, type KeptRow, type Named, type Side } from '../types'
import type { Sight } from './sight'

export function subjectOf({ entity, before, after }: KeptRow): Named {
  const side = after ?? before
  return { entity, key: side?.key ?? '', label: side?.label ?? '' }
}

const actionOf = ({ before, after }: KeptRow): RowAction => (!before ? 'create' : after ? 'update' : 'delete')

/** The rows that decide whether a change may be shown. */
export const subjectsOf = (change: KeptChange): Named[] =>
  isLink(change) ? [change.owner, change.target] : [subjectOf(change)]

/** Every row that showing a change names. */
export function mentionsOf(change: KeptChange): Named[] {
  const sides = isLink(change) ? [] : [change.before, change.after]
  const targets = sides.flatMap((side) => Object.values(side?.links ?? {})).filter((row) => row !== null)
  return [...subjectsOf(change), ...targets]
}

export const countedAs = (change: KeptChange): Omit<EntryCount, 'count'> =>
  isLink(change)
    ? { entity: change.owner.entity, action: change.action, relation: change.relation }
    : { entity: change.entity, action: actionOf(change) }

/** An update shows only if something in it may be read, other than a stamp that says that there was one. */
export function isVisible(sight: Sight, change: KeptChange, entry: string): boolean {
  if (!subjectsOf(change).every((row) => sight.shows(row, entry))) return false
  if (isLink(change)) return sight.hasRelation(change.owner.entity, change.relation)
  const entity = sight.entity(change.entity)
  if (!entity || actionOf(change) !== 'update') return !!entity
  const names = [...Object.keys(change.after?.values ?? {}), ...(change.secrets ?? [])]
  const meant = names.filter((name) => !change.incidental?.includes(name))
  return (meant.length > 0 ? meant : names).some((name) => findField(entity, name))
}

const digestShown = ({ size, excerpt }: Digest): Shown =>
  excerpt === undefined ? { size } : { size, excerpt }

function membersOf(sight: Sight, entity: Entity, change: KeptRow, entry: string): MemberChange[] {
  const { before, after, secrets = [] } = change
  const known = after ?? before
  const holders = belongsTos(entity).filter(({ name }) => known && name in known.links)
  const covered = holders.flatMap(({ fields, constants }) => [...fields, ...Object.keys(constants ?? {})])
  const rowAt = (side: Side | undefined, name: string): Shown | undefined => {
    const target = side?.links[name]
    return side && { row: target ? sight.mention(target, entry) : null }
  }
  const valueAt = (side: Side | undefined, name: string): Shown | undefined => {
    const kept = side?.values[name] ?? null
    return side && (isDigest(kept) ? digestShown(kept) : { value: kept })
  }
  const members = [
    ...holders
      .filter(({ name }) => before?.links[name] ?? after?.links[name])
      .map(({ name }) => ({ name, before: rowAt(before, name), after: rowAt(after, name) })),
    ...entity.fields.flatMap(({ name, secret }) => {
      if (secrets.includes(name)) return [{ name }]
      if (covered.includes(name) || (before?.values[name] ?? after?.values[name] ?? null) === null) return []
      // A field may have become a secret since.
      return [secret ? { name } : { name, before: valueAt(before, name), after: valueAt(after, name) }]
    }),
  ]
  const rank = ({ name }: MemberChange): number =>
    entity.order.includes(name) && !change.incidental?.includes(name)
      ? entity.order.indexOf(name)
      : entity.order.length
  return members.sort((a, b) => rank(a) - rank(b))
}

/** Takes a change that `isVisible`. */
export function presentChange(sight: Sight, change: KeptChange, entry: string): EntryChange {
  if (isLink(change)) {
    const { action, owner, relation, target } = change
    return { action, row: sight.mention(owner, entry), relation, target: sight.mention(target, entry) }
  }
  const entity = sight.entity(change.entity)
  return {
    action: actionOf(change),
    row: sight.mention(subjectOf(change), entry),
    members: entity ? membersOf(sight, entity, change, entry) : [],
  }
}

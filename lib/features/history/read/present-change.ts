import { isDeepStrictEqual } from 'node:util'
import { own } from '@/lib/model/collections/own'
import { belongsTos, findField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { blanked } from '@/lib/model/entities/json-secrets'
import type {
  EntryChange,
  EntryCount,
  MemberChange,
  RowAction,
  Shown,
  SoftMark,
} from '@/lib/model/wire/history'
import { hasMasks } from '@/lib/records/read/masks'
import type { StoredEntry } from '../entries'
import { isDigest } from '../kept-values'
import { isLink, toldAs, type Kept, type KeptChange, type KeptRow, type Named, type Side } from '../types'
import { keptValues, type Moment } from './past-rows'
import type { Visibility } from './visibility'

export function subjectOf({ entity, before, after }: KeptRow): Named {
  const side = after ?? before
  return { entity, key: side?.key ?? '', label: side?.label ?? '' }
}

const actionOf = ({ before, after }: KeptRow): RowAction => (!before ? 'create' : after ? 'update' : 'delete')

const tell = (change: KeptRow): { action: RowAction | 'reveal' } & SoftMark =>
  change.revealed ? { action: 'reveal' } : toldAs(actionOf(change), change.soft)

/** The rows that decide whether a change may be shown. */
export const subjectsOf = (change: KeptChange): Named[] =>
  isLink(change) ? [change.owner, change.target] : [subjectOf(change)]

/** Every row that showing a change names. */
function mentionsOf(change: KeptChange): Named[] {
  const sides = isLink(change) ? [] : [change.before, change.after]
  const targets = sides.flatMap((side) => Object.values(side?.links ?? {})).filter((row) => row !== null)
  return [...subjectsOf(change), ...targets]
}

export const countedAs = (change: KeptChange): Omit<EntryCount, 'count'> =>
  isLink(change)
    ? { entity: change.owner.entity, action: change.action, relation: change.relation }
    : { entity: change.entity, ...tell(change) }

/** An update shows only if something in it may be read, other than a stamp that says that there was one. */
export function isVisible(visibility: Visibility, change: KeptChange, entry: string): boolean {
  if (!subjectsOf(change).every((row) => visibility.shows(row, entry))) return false
  if (isLink(change)) return visibility.hasRelation(change.owner.entity, change.relation)
  const entity = visibility.entity(change.entity)
  if (entity && change.revealed) return !!findField(entity, change.revealed)
  if (!entity || change.soft || actionOf(change) !== 'update') return !!entity
  const names = [...Object.keys(change.after?.values ?? {}), ...(change.secrets ?? [])]
  const meant = names.filter((name) => !change.incidental?.includes(name))
  return (meant.length > 0 ? meant : names).some((name) => findField(entity, name))
}

/** An entry may be older than the rule that hides the secrets inside a field's Json. */
function keptShown(field: Field | undefined, kept: Kept): Shown {
  if (!isDigest(kept)) return { value: field?.secretKeys ? blanked(kept) : kept }
  const { size, excerpt } = kept
  return excerpt === undefined || (field?.secretKeys && !kept.blanked) ? { size } : { size, excerpt }
}

/** Gives the values of one side of a change as this user may see them, and nothing for one that they may not. */
async function valuesShown(
  visibility: Visibility,
  entity: Entity,
  side: Side | undefined,
  row: Moment,
): Promise<(name: string) => Shown | undefined> {
  if (!side) return () => undefined
  const masked = hasMasks(visibility.context, entity)
    ? await visibility.shownAt(entity, row, keptValues(side))
    : undefined
  return (name) => {
    const kept = side.values[name] ?? null
    if (masked && !entity.key.includes(name)) {
      const value = masked.values[name]
      if (value === undefined) return isDigest(kept) ? { size: kept.size } : undefined
      if (masked.assigned.includes(name)) return keptShown(findField(entity, name), value)
    }
    return keptShown(findField(entity, name), kept)
  }
}

async function membersOf(
  visibility: Visibility,
  entity: Entity,
  change: KeptRow,
  entry: string,
): Promise<MemberChange[]> {
  const { before, after, secrets = [], revealed } = change
  if (revealed) return [{ name: revealed }]
  const known = after ?? before
  const holders = belongsTos(entity).filter(({ name }) => known && name in known.links)
  const covered = holders.flatMap(({ fields, constants }) => [...fields, ...Object.keys(constants ?? {})])
  const rowAt = (side: Side | undefined, name: string): Shown | undefined => {
    const target = side?.links[name]
    return side && { row: target ? visibility.mention(target, entry) : null }
  }
  const row = { ...subjectOf(change), entry }
  const old = await valuesShown(visibility, entity, before, row)
  const now = await valuesShown(visibility, entity, after, row)
  const members = [
    ...holders
      .filter(({ name }) => before?.links[name] ?? after?.links[name])
      .map(({ name }) => ({ name, before: rowAt(before, name), after: rowAt(after, name) })),
    ...entity.fields.flatMap(({ name, secret, type, automatic, generated }): MemberChange[] => {
      // Of Json, more than its secrets may have changed.
      if (secrets.includes(name) && isDeepStrictEqual(before?.values[name], after?.values[name]))
        return [{ name }]
      if (covered.includes(name) || (before?.values[name] ?? after?.values[name] ?? null) === null) return []
      const member: MemberChange = { name, before: old(name), after: now(name) }
      const isInlays = automatic || generated === 'updatedAt'
      if (type === 'instant' && !isInlays && change.incidental?.includes(name)) member.stamp = true
      // A field may have become a secret since.
      return [secret || (before && !member.before) || (after && !member.after) ? { name } : member]
    }),
  ]
  const rank = ({ name }: MemberChange): number =>
    entity.order.includes(name) && !change.incidental?.includes(name)
      ? entity.order.indexOf(name)
      : entity.order.length
  return members.sort((a, b) => rank(a) - rank(b))
}

/** Reads all that showing these entries' changes takes, a few statements for each entity. */
export async function prepareChanges(
  visibility: Visibility,
  entries: { entry: StoredEntry; changes: KeptChange[] }[],
): Promise<void> {
  const rows = entries.flatMap(({ entry, changes }) =>
    changes
      .flatMap(mentionsOf)
      .map((row) => ({ ...row, entry: entry.id, sources: own(entry.labelSources, row.entity) })),
  )
  await visibility.name(rows)
  await visibility.lookBack(
    rows.filter((row) => {
      const entity = visibility.entity(row.entity)
      return entity && hasMasks(visibility.context, entity)
    }),
  )
}

/** Takes a change that `isVisible`, after `prepareChanges`. */
export async function presentChange(
  visibility: Visibility,
  change: KeptChange,
  entry: string,
): Promise<EntryChange> {
  if (isLink(change)) {
    const { action, owner, relation, target } = change
    return {
      action,
      row: visibility.mention(owner, entry),
      relation,
      target: visibility.mention(target, entry),
    }
  }
  const entity = visibility.entity(change.entity)
  return {
    ...tell(change),
    row: visibility.mention(subjectOf(change), entry),
    members: entity ? await membersOf(visibility, entity, change, entry) : [],
  }
}

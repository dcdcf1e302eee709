import { groupBy } from '@/lib/model/collections/grouping'
import { getEntity, getRelation, targetOf } from '@/lib/model/entities/lookup'
import { identity, matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Model } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Session } from '@/lib/storage/database/types'
import type { LinkPair } from '@/lib/storage/operations/links'
import { rowsGranted, type Rights } from './rights'

export interface Reader extends Pick<Session, 'findMany' | 'count' | 'group' | 'findLinks' | 'countLinks'> {
  /** On a reader that leaves out soft-deleted rows: the same one with them. */
  withDeleted?: Reader
}

/** Reads with the user's rule on rows in every query, so that no caller can forget it. */
export function visibleRows(db: Session, whole: Model, rights: Rights): Reader {
  if (!rights.limited) return db
  const ruleOn = (name: string): Where | undefined => rowsGranted(rights, { name }, 'read')
  const findLinks = async (table: string, name: string, owners: Values[]): Promise<LinkPair[]> => {
    const target = targetOf(whole, getRelation(getEntity(whole, table), name))
    const links = await db.findLinks(table, name, owners)
    const rule = ruleOn(target.name)
    if (!rule) return links
    const idOf = (row: Values): string => identity(tupleOf(target.key, row))
    const visible = new Set<string>()
    for (const batch of matching(
      target,
      target.key,
      links.map(([, far]) => tupleOf(target.key, far)),
    )) {
      for (const row of await db.findMany(target.name, { select: target.key, where: all(batch, rule) }))
        visible.add(idOf(row))
    }
    return links.filter(([, far]) => visible.has(idOf(far)))
  }
  return {
    findMany: (table, query) => db.findMany(table, { ...query, where: all(query.where, ruleOn(table)) }),
    count: (table, where, limit) => db.count(table, all(where, ruleOn(table)), limit),
    group: (table, query) => db.group(table, { ...query, where: all(query.where, ruleOn(table)) }),
    findLinks,
    async countLinks(table, name, owners) {
      const { target, fields } = getRelation(getEntity(whole, table), name)
      if (!ruleOn(target)) return db.countLinks(table, name, owners)
      const linksOf = groupBy(await findLinks(table, name, owners), ([own]) => identity(tupleOf(fields, own)))
      return owners.map((owner) => linksOf.get(identity(tupleOf(fields, owner)))?.length ?? 0)
    },
  }
}

import type { WidgetConfig } from '@/lib/model/config/dashboard'
import { findField, findRelation, getEntity, targetOf } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { isPlainObject } from '@/lib/model/schema/filter-logic'
import { all, type Where } from '@/lib/model/schema/query'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { holdsUndefined } from '@/lib/records/access/permissions'
import { reachableRows } from '@/lib/records/read/find'

const quantifiers = ['is', 'isNot', 'some', 'none', 'every']

/** For a name that the user may read, and that their model has lost to drift. */
export const lacking = (entity: Entity, name: string): Refusal =>
  refusal(503, 'drift', `The database lacks what ${entity.name}.${name} needs. A migration may be pending.`)

/** The filter as the config gives it for this user, now. */
export function givenFilter({ user }: Context, { where = {} }: WidgetConfig): Where {
  const filter: unknown = typeof where === 'function' ? where({ user }) : where
  if (!isPlainObject(filter))
    throw new Error('A dashboard filter must return an object, and cannot be async.')
  // Prisma skips a condition on `undefined`, which would turn "my rows" into everyone's.
  return holdsUndefined(filter) ? { OR: [] } : filter
}

function throughRelation(context: Context, relation: Relation, filter: unknown): Where[] {
  const target = targetOf(context.model, relation)
  const rule = reachableRows(context, relation)
  const quantified = isPlainObject(filter) && Object.keys(filter).every((key) => quantifiers.includes(key))
  return Object.entries(quantified ? filter : { is: filter }).map(([quantifier, inner]) => {
    // A one-to-one whose row is left out is as good as none.
    if (inner === null && rule && relation.kind === 'hasOne')
      return { [relation.name]: { [quantifier === 'is' ? 'isNot' : 'is']: rule } }
    if (!isPlainObject(inner)) return { [relation.name]: { [quantifier]: inner } }
    const seen = narrowToVisible(context, target, inner)
    if (quantifier === 'every' && rule) return { [relation.name]: { none: all({ NOT: seen }, rule) } }
    return { [relation.name]: { [quantifier]: all(seen, rule) } }
  })
}

/** Makes a filter see, through each relation, only the rows that the user may. */
export function narrowToVisible(context: Context, entity: Entity, where: Where): Where {
  return all(
    ...Object.entries(where).flatMap(([name, filter]): Where[] => {
      const relation = findRelation(entity, name)
      if (relation) return throughRelation(context, relation, filter)
      if (findField(entity, name)) return [{ [name]: filter }]
      if (['AND', 'OR', 'NOT'].includes(name)) {
        const parts = [filter]
          .flat()
          .map((part) => (isPlainObject(part) ? narrowToVisible(context, entity, part) : part))
        return [{ [name]: parts }]
      }
      const { fields, relations } = getEntity(context.inlay.model, entity.name)
      const names = [...fields, ...relations].map((member) => member.name)

      if (names.includes(name)) throw lacking(entity, name)
      throw refusal(
        500,
        'config',
        `The filter in the config names no field "${name}".${suggest(name, names)}`,
      )
    }),
  )
}

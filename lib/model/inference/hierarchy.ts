import type { EntityConfig } from '@/lib/model/config/types'
import { belongsTos, findField, findRelation } from '@/lib/model/entities/lookup'
import { plainName, singularOf, wordsOf } from '@/lib/model/entities/names'
import type { Entity } from '@/lib/model/entities/types'

/** The self relation that forms a tree. One such as `createdBy` does not: it may well point at its own row. */
export function treeOf(entity: Entity, config: EntityConfig): string | undefined {
  const candidates = belongsTos(entity)
    .filter(
      ({ target, inverse }) =>
        target === entity.name && findRelation(entity, inverse ?? '')?.kind === 'hasMany',
    )
    .map((relation) => ({
      relation,
      words: wordsOf(`${relation.label} ${relation.fields.join(' ')}`).join(' '),
      chosen: config.relations?.[relation.name]?.tree ?? config.relations?.[relation.inverse ?? '']?.tree,
    }))
  const unsaid = candidates.filter(({ chosen, relation }) => chosen === undefined && !relation.required)
  const plausible = unsaid.filter(
    ({ words }) => !/\b(by|creator|author|owner|friend|partner|root)\b/.test(words),
  )
  const found =
    candidates.find(({ chosen }) => chosen) ??
    unsaid.find(({ words }) => /\b(parent|manager|reports to|supervisor)\b/.test(words)) ??
    (plausible.length === 1 ? plausible[0] : undefined)
  return found?.relation.name
}

/** Where an enum's values name two or more one-to-one tables, each table applies to its own value only. */
export function inferJoinedSubtypes(entity: Entity): void {
  const parts = entity.relations.filter(({ kind, owned, when }) => kind === 'hasOne' && owned && !when)
  for (const field of entity.fields.filter(({ type, list }) => type === 'enum' && !list)) {
    const matches = parts.flatMap((relation) => {
      const names = [plainName(relation.name), plainName(singularOf(relation.target))]
      const option = field.options?.find(({ value }) => names.includes(plainName(String(value))))
      return option ? [{ relation, value: option.value }] : []
    })
    if (matches.length < 2 || !/(type|kind)$/.test(plainName(field.name))) continue
    for (const { relation, value } of matches) relation.when = { [field.name]: [value] }
    return
  }
}

/** The field with fixed values that most conditions depend on. */
export function discriminatorOf(entity: Entity): string | undefined {
  const names = [...entity.fields, ...entity.relations].flatMap(({ when }) => Object.keys(when ?? {}))
  const uses = (name: string): number => names.filter((other) => other === name).length
  return names.filter((name) => findField(entity, name)?.options).toSorted((a, b) => uses(b) - uses(a))[0]
}

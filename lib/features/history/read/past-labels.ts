import { deepestLabel, fillTemplate, templatesOf } from '@/lib/model/entities/label-templates'
import { findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import { tupleOf, valuesOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { pointsAnywhere } from '@/lib/records/read/find'
import { parseKey } from '@/lib/records/read/keys'
import { columnsFor, finishLabel, labelText } from '@/lib/records/read/labels'
import { keptKey } from '../kept-values'
import type { Moment } from './past-rows'
import type { Visibility } from './visibility'

/** Nothing, where too little is known of the row. */
type Text = string | undefined

/** Where a row's foreign key led: `null` for nowhere that the user may see, and nothing if that is unknown. */
function targetAt(
  visibility: Visibility,
  entity: Entity,
  relation: Relation,
  row: Moment,
): Moment | null | undefined {
  const target = targetOf(visibility.context.model, relation)
  const values = visibility.valuesAt(row)
  const isKnown = columnsFor(entity, [relation.name]).every((name) => name in values)
  if (relation.kind !== 'belongsTo' || !isKnown) return undefined
  if (!pointsAnywhere(relation, values)) return null
  const held: Values = valuesOf(relation.targetFields, tupleOf(relation.fields, values))
  if (!target.key.every((name) => name in held)) return undefined
  return { entity: target.name, key: keptKey(visibility.context, target, held), entry: row.entry }
}

async function textsAt(
  visibility: Visibility,
  entity: Entity,
  rows: Moment[],
  [name, ...rest]: string[],
  depth: number,
  labelled = entity,
): Promise<Text[]> {
  if (name === undefined) return pastLabels(visibility, entity, rows, depth + 1)
  await visibility.lookBack(rows)
  const relation = findRelation(entity, name)
  if (!relation) {
    const field = findField(entity, name)
    const texts: Text[] = []
    for (const row of rows) {
      const { values } = await visibility.shownAt(entity, row)
      texts.push(
        !field || field.secret ? '' : name in values ? labelText(labelled, field, values[name]) : undefined,
      )
    }
    return texts
  }
  if (depth >= deepestLabel) return rows.map(() => '')
  const targets = rows.map((row) => targetAt(visibility, entity, relation, row))
  const led = targets.filter((target) => !!target)
  await visibility.lookUp(led)
  const shown = led.filter((target) => visibility.shows(target, target.entry))
  const texts = await textsAt(
    visibility,
    targetOf(visibility.context.model, relation),
    shown,
    rest,
    depth,
    labelled,
  )
  const textOfTarget = new Map(shown.map((target, at) => [target, texts[at]]))
  return targets.map((target) => {
    if (target && textOfTarget.has(target)) return textOfTarget.get(target)
    return target === undefined ? undefined : ''
  })
}

/** The labels that today's config gives this user for rows as they were. */
export async function pastLabels(
  visibility: Visibility,
  entity: Entity,
  rows: Moment[],
  depth = 0,
): Promise<Text[]> {
  const filled = new Map<Moment, Text>(rows.map((row) => [row, '']))
  for (const template of templatesOf(entity)) {
    const unnamed = rows.filter((row) => filled.get(row) === '')
    if (unnamed.length === 0) break
    const parts: Text[][] = []
    for (const part of template)
      parts.push(
        typeof part === 'string'
          ? unnamed.map(() => part)
          : await textsAt(visibility, entity, unnamed, part, depth),
      )
    unnamed.forEach((row, at) => {
      const texts = parts.map((part) => part[at])
      filled.set(
        row,
        texts.every((text) => text !== undefined) ? fillTemplate(entity, template, texts) : undefined,
      )
    })
  }
  return rows.map((row) => {
    const text = filled.get(row)
    return text === undefined
      ? undefined
      : finishLabel(entity, text, parseKey(visibility.context, entity, row.key) ?? {})
  })
}

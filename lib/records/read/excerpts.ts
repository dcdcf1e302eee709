import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import { findEntity, resolvePath } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { cutLength, type Query } from '@/lib/model/schema/query'
import type { Row } from '@/lib/model/wire/rows'
import type { Value } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import type { Reader } from '@/lib/records/access/visible-rows'
import { hasMasks } from './masks'

/** In characters. It fills the widest column, and is less than the least that the database's cut leaves. */
const longestShown = 240

/** What marks a value in Json as secret may come after it, so such a document is masked whole and cut here. */
const canBeCut = (field: Field): boolean =>
  field.type !== 'bytes' &&
  !field.secretKeys &&
  !field.cell &&
  (!!field.list ||
    field.type === 'json' ||
    (field.type === 'string' && (field.bounds.maxLength ?? Infinity) > cutLength))

/** The columns that are compared, followed or handed to config, and not only shown. */
function neededWhole({ inlay }: Context, entity: Entity): string[] {
  const whole = findEntity(inlay.model, entity.name) ?? entity
  const computed = Object.values(entityConfig(inlay.config, entity).computed ?? {})
  return [
    ...whole.key,
    whole.address ?? '',
    ...whole.relations.flatMap(({ fields, constants = {} }) => [...fields, ...Object.keys(constants)]),
    ...computed.flatMap(({ from }) => from),
  ]
}

/**
 * Has the database cut long values, for a read whose rows are only shown. What it reads must go through
 * `excerptRows` or into a label, and nowhere else, except for the columns in `keep`.
 */
export function forShowing(context: Context, keep: Record<string, string[]> = {}): Context {
  const cutIn = (name: string, { select, orderBy = [] }: Query): string[] => {
    const entity = findEntity(context.model, name)
    if (!entity || hasMasks(context, entity)) return []
    const whole = [
      ...neededWhole(context, entity),
      ...(own(keep, name) ?? []),
      ...orderBy.map(({ path }) => path.join('.')),
    ]
    return entity.fields
      .filter((field) => canBeCut(field) && select.includes(field.name) && !whole.includes(field.name))
      .map((field) => field.name)
  }
  const cutting = (db: Reader): Reader => ({
    findMany: (name, query) => db.findMany(name, { ...query, cut: cutIn(name, query) }),
    count: (...given) => db.count(...given),
    group: (...given) => db.group(...given),
    findLinks: (...given) => db.findLinks(...given),
    countLinks: (...given) => db.countLinks(...given),
    withDeleted: db.withDeleted && cutting(db.withDeleted),
  })
  return { ...context, db: cutting(context.db) }
}

function excerptOf(value: Value): string | undefined {
  const text = Array.isArray(value) ? value.join(' · ') : String(value)
  return text.length > longestShown ? text.slice(0, longestShown).replace(/[\uD800-\uDBFF]$/, '') : undefined
}

/**
 * Takes long values out of `values`, so that none can pass for whole. Those in `shown` leave their start, unless
 * the user's own component draws them, which may need all of it.
 */
export function excerptRows({ model }: Context, entity: Entity, rows: Row[], shown: string[]): void {
  const drawn = shown.filter((path) => resolvePath(model, entity, path)?.field?.cell)
  for (const row of rows) {
    for (const [name, value] of Object.entries(row.values)) {
      const excerpt = excerptOf(value)
      if (excerpt === undefined || drawn.includes(name)) continue
      Reflect.deleteProperty(row.values, name)
      if (shown.includes(name)) row.excerpts = { ...row.excerpts, [name]: excerpt }
    }
  }
}

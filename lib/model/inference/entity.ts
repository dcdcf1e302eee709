import { own } from '@/lib/model/collections/own'
import type { EntityConfig, Limits } from '@/lib/model/config/types'
import { humanise, pluralOf, singularOf } from '@/lib/model/entities/names'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Table } from '@/lib/model/schema/types'
import { buildActions, buildComputed } from './extras'
import { buildField } from './fields'
import { uniquesOf } from './joins'
import { parseLabel } from './labels/templates'
import { markManaged, stampsOf } from './managed'
import { buildRelation, configured } from './relations'
import { softDeleteOf } from './soft-delete'

/** The primary key, or else a unique index with no NULL in it. One that holds no secret is preferred. */
function keyOf(table: Table, fields: Field[]): string[] {
  const clear = (names: string[], fault: (field: Field) => boolean | undefined): boolean =>
    !fields.some((field) => names.includes(field.name) && fault(field))
  const usable = uniquesOf(table).filter((names) => clear(names, (field) => field.nullable))
  if (table.primaryKey.length > 0) return table.primaryKey
  return usable.find((names) => clear(names, (field) => field.secret)) ?? usable[0] ?? []
}

export const withoutRollback = (table: string, engine: string): string =>
  `The table “${table}” uses ${engine}, which cannot roll back. It takes one row at a time: no imports, bulk changes or saves of several rows.`

function limitations(table: Table, key: string[], readOnly: boolean): Entity['cannot'] {
  const always = table.view
    ? table.inherits
      ? `This table has no key of its own. Its rows are also in “${table.inherits}”, which it inherits from: change them there.`
      : 'This is a view, so its rows cannot be changed.'
    : readOnly
      ? 'Inlay is running read-only.'
      : key.length === 0
        ? 'This table has no key to tell its rows apart.'
        : undefined
  if (always) return { create: always, update: always, delete: always }
  const blocker = table.opaque.find(({ required }) => required)
  return blocker
    ? {
        create: `New rows cannot be made here: the column "${blocker.name}" is required, and Prisma cannot write it.`,
      }
    : {}
}

/** All of an entity that does not depend on other entities. `buildModel` fills in the rest. */
export function buildEntity(
  table: Table,
  tables: Map<string, Table>,
  config: EntityConfig,
  readOnly: boolean,
  limits?: Partial<Limits>,
): Entity {
  const fields = table.columns.map((column) =>
    buildField(table, column, own(config.fields, column.name), limits),
  )
  const relations = table.relations.flatMap((source) => {
    const target = tables.get(source.target)
    const relationConfig = own(config.relations, source.name) ?? {}
    if (!target || (source.fields.length === 0 && source.inverse === null)) return []
    return [configured(buildRelation(table, source, target, relationConfig), relationConfig)]
  })
  markManaged(fields, config)
  const key = keyOf(table, fields)
  const view = table.view && !table.inherits
  const title = config.title ?? (table.view ? humanise(table.name) : singularOf(table.name))
  return {
    name: table.name,
    title,
    plural: config.plural ?? (table.view ? title : pluralOf(title)),
    help: config.help ?? table.help,
    group: config.group,
    hidden: config.hidden,
    view,
    heir: (table.view && !view) || undefined,
    key,
    uniques: uniquesOf(table),
    fields,
    relations,
    order: [],
    computed: buildComputed(config),
    actions: readOnly ? [] : buildActions(config),
    address: config.address,
    version: config.version,
    softDelete: softDeleteOf(fields, key, config),
    created: stampsOf(fields, config.timestamps, 'at').created,
    label: config.label ? parseLabel(config.label) : [],
    list: { columns: [], search: [], sort: config.list?.sort ?? '' },
    opaque: table.opaque.length > 0,
    noRollback: table.engineWithoutRollback && withoutRollback(table.dbName, table.engineWithoutRollback),
    cannot: limitations(table, key, readOnly),
  }
}

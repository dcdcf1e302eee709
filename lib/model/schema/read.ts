import type { Column } from '@/lib/model/values/column'
import { adaptSchema, storedName } from './adapt'
import { blocksOf, lineNamed, nameOf, type Block } from './blocks'
import { readColumn } from './column'
import { datamodelOf, type Field, type Model } from './datamodel'
import { helpFrom } from './help'
import type { PreparedSchema } from './prepare'
import type { OnDelete, Schema, SchemaRelation, Table } from './types'

function defaultOnDelete(model: Model, relation: Field): OnDelete {
  const required = model.fields.some(
    (field) => field.isRequired && relation.relationFromFields.includes(field.name),
  )
  return required ? 'Restrict' : 'SetNull'
}

function readRelation(field: Field, model: Model, models: Model[]): SchemaRelation {
  const inverse = models
    .find(({ name }) => name === field.type)
    ?.fields.find(
      (other) => other !== field && other.type === model.name && other.relationName === field.relationName,
    )
  return {
    name: field.name,
    target: field.type,
    relationName: field.relationName ?? '',
    inverse: inverse?.name ?? null,
    list: field.isList,
    required: field.isRequired && !field.isList,
    fields: field.relationFromFields,
    references: field.relationToFields,
    ...(field.relationFromFields.length > 0 && {
      onDelete: field.relationOnDelete ?? defaultOnDelete(model, field),
    }),
    ...helpFrom(field.documentation),
  }
}

/** The columns that the source has and Prisma's description leaves out. */
function opaqueColumns(model: Model, blocks: Map<string, Block>): Table['opaque'] {
  return (blocks.get(model.name)?.lines ?? []).flatMap((line) => {
    const name = nameOf(line)
    const [, type = '', modifier] = /^\S+\s+([^\s(?[@]+)(?:\(.*?\))?(\?|\[\])?/.exec(line.syntax) ?? []
    if (name.startsWith('@@') || blocks.has(type) || model.fields.some((field) => field.name === name))
      return []
    return [{ name, required: !modifier && !line.syntax.includes('@default') }]
  })
}

/** Rows are addressed by a type that Prisma lacks only where they have no other key, as in Prisma's own client. */
function keysOf(
  columns: Column[],
  primaryKey: string[],
  uniques: string[][],
): Pick<Table, 'primaryKey' | 'uniques'> {
  const within = (names: string[]): Column[] => columns.filter(({ name }) => names.includes(name))
  const isPlain = (names: string[]): boolean => within(names).every(({ databaseType }) => !databaseType)
  const [plain, others] = [uniques.filter(isPlain), uniques.filter((names) => !isPlain(names))]
  const givesWay =
    !isPlain(primaryKey) && plain.some((names) => within(names).every(({ nullable }) => !nullable))
  return givesWay
    ? { primaryKey: [], uniques: [...plain, primaryKey, ...others] }
    : { primaryKey, uniques: [...plain, ...others] }
}

export function readSchema(prepared: PreparedSchema): Schema {
  const { provider, relationMode } = prepared
  const { files, databaseTypes } = adaptSchema(prepared)
  const { models, enums, indexes } = datamodelOf(files)
  const blocks = new Map(
    files
      .flatMap((file) => blocksOf(file.text))
      .filter(({ keyword }) => keyword === 'model' || keyword === 'view')
      .map((block) => [block.name, block]),
  )

  const tables = models.map((model): Table => {
    const block = blocks.get(model.name)
    const scalars = model.fields.filter(({ kind }) => kind === 'scalar' || kind === 'enum')
    const visible = (names: string[]): boolean =>
      names.every((name) => scalars.some((field) => field.name === name))
    const indexed = (type: string): string[][] =>
      indexes
        .filter((index) => index.model === model.name && index.type === type)
        .map((index) => index.fields.map(({ name }) => name))
        .filter(visible)
    const columns = scalars.map((field) =>
      readColumn(field, lineNamed(block, field.name), {
        provider,
        enums,
        databaseType: databaseTypes[`${model.name}.${field.name}`],
      }),
    )
    return {
      name: model.name,
      dbName: storedName(provider, model.dbName ?? model.name),
      ...(model.schema && { dbSchema: storedName(provider, model.schema) }),
      view: block?.keyword === 'view',
      columns,
      relations: model.fields
        .filter((field) => field.kind === 'object' && visible(field.relationFromFields))
        .map((field) => readRelation(field, model, models)),
      ...keysOf(columns, indexed('id')[0] ?? [], indexed('unique')),
      indexes: indexed('normal'),
      opaque: opaqueColumns(model, blocks),
      ...helpFrom(model.documentation),
    }
  })
  return { provider, relationMode, tables }
}

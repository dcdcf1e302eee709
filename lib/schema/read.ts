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

export function readSchema({ files, provider, relationMode }: PreparedSchema): Schema {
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
    return {
      name: model.name,
      dbName: model.dbName ?? model.name,
      ...(model.schema && { dbSchema: model.schema }),
      view: block?.keyword === 'view',
      columns: scalars.map((field) => readColumn(field, lineNamed(block, field.name), { provider, enums })),
      relations: model.fields
        .filter((field) => field.kind === 'object' && visible(field.relationFromFields))
        .map((field) => readRelation(field, model, models)),
      primaryKey: indexed('id')[0] ?? [],
      uniques: indexed('unique'),
      indexes: indexed('normal'),
      opaque: opaqueColumns(model, blocks),
      ...helpFrom(model.documentation),
    }
  })
  return { provider, relationMode, tables }
}

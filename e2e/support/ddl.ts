import { datamodelOf, type Field, type Model } from '@/lib/model/schema/datamodel'
import type { PreparedSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { columnDdl, columnType, isSerial, literal, stored } from './column-ddl'

interface TableDdl {
  name: string
  parts: string[]
  foreignKeys: string[]
  indexes: string[]
}

const qualified = (name: string, schema: string | null) => (schema ? `"${schema}"."${name}"` : `"${name}"`)
const nameOf = (model: Model) => qualified(stored(model), model.schema)
const action = (name: string) => name.replace(/(?<=.)[A-Z]/, ' $&').toUpperCase()
const columnsOf = (model: Model, names: string[]) =>
  names.map((name) => stored(model.fields.find((field) => field.name === name) as Field))
const quoted = (names: string[]) => names.map((name) => `"${name}"`).join(', ')

/**
 * The tables that Prisma Migrate makes for a schema, with its names for constraints. Its own engine is a
 * download that tests cannot rely on. Views and `Unsupported` columns are left to the test's own SQL.
 */
export function ddlFor(prepared: PreparedSchema) {
  const { provider, relationMode } = prepared
  const datamodel = datamodelOf(prepared.files)
  const tables = readSchema(prepared).tables.filter((table) => !table.view)
  const modelNamed = (name: string) => datamodel.models.find((model) => model.name === name) as Model
  const constraint = (table: string, columns: string[], suffix: string) =>
    `"${[table, ...columns].join('_').slice(0, 62 - suffix.length)}_${suffix}"`

  const plain = tables.map((table): TableDdl => {
    const model = modelNamed(table.name)
    const scalars = model.fields.filter((field) => field.kind !== 'object')
    const keyIsInline = provider === 'sqlite' && scalars.some(isSerial)
    const key = table.primaryKey.length > 0 && !keyIsInline ? [columnsOf(model, table.primaryKey)] : []
    const index = (kind: string, suffix: string) => (fields: string[]) => {
      const columns = columnsOf(model, fields)
      return `CREATE ${kind} ${constraint(table.dbName, columns, suffix)} ON ${nameOf(model)} (${quoted(columns)})`
    }
    return {
      name: nameOf(model),
      parts: [
        ...scalars.map((field) => columnDdl(field, provider, datamodel)),
        ...key.map((columns) => `PRIMARY KEY (${quoted(columns)})`),
      ],
      indexes: [
        ...table.uniques.map(index('UNIQUE INDEX', 'key')),
        ...table.indexes.map(index('INDEX', 'idx')),
      ],
      foreignKeys: table.relations.flatMap(({ name, target, fields, references, onDelete }) => {
        if (!onDelete) return []
        const columns = columnsOf(model, fields)
        const onUpdate = model.fields.find((field) => field.name === name)?.relationOnUpdate ?? 'Cascade'
        return `CONSTRAINT ${constraint(table.dbName, columns, 'fkey')} FOREIGN KEY (${quoted(columns)})
          REFERENCES ${nameOf(modelNamed(target))} (${quoted(columnsOf(modelNamed(target), references))})
          ON DELETE ${action(onDelete)} ON UPDATE ${action(onUpdate)}`
      }),
    }
  })

  const joins = tables.flatMap((table) =>
    table.relations.flatMap((relation): TableDdl[] => {
      const [a, b] = [modelNamed(table.name), modelNamed(relation.target)]
      const inverse = b.fields.find((field) => field.name === relation.inverse)
      const first = a === b ? relation.name < String(relation.inverse) : a.name < b.name
      if (!relation.list || !inverse?.isList || !first) return []
      const join = `_${inverse.relationName}`
      const name = qualified(join, a.schema)
      const sides = Object.entries({ A: a, B: b }).map(([column, model]) => ({
        column,
        model,
        id: model.fields.find((field) => field.isId) as Field,
      }))
      return [
        {
          name,
          parts: sides.map(({ column, id }) => `"${column}" ${columnType(id, provider, datamodel)} NOT NULL`),
          indexes: [
            `CREATE UNIQUE INDEX "${join}_AB_unique" ON ${name} ("A", "B")`,
            `CREATE INDEX "${join}_B_index" ON ${name} ("B")`,
          ],
          foreignKeys: sides.map(
            ({ column, model, id }) => `CONSTRAINT "${join}_${column}_fkey" FOREIGN KEY ("${column}")
              REFERENCES ${nameOf(model)} ("${stored(id)}") ON DELETE CASCADE ON UPDATE CASCADE`,
          ),
        },
      ]
    }),
  )

  const all = [...plain, ...joins].map((table) =>
    relationMode === 'prisma' ? { ...table, foreignKeys: [] } : table,
  )
  const inline = provider === 'sqlite'
  const options = provider === 'mysql' ? 'DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci' : ''
  return [
    ...new Set(
      tables.flatMap(({ dbSchema }) => (dbSchema ? `CREATE SCHEMA IF NOT EXISTS "${dbSchema}"` : [])),
    ),
    ...(provider === 'postgresql' ? datamodel.enums : []).map(
      (type) => `CREATE TYPE "${stored(type)}" AS ENUM (${type.values.map(stored).map(literal)})`,
    ),
    ...all.flatMap(({ name, parts, foreignKeys, indexes }) => [
      `CREATE TABLE ${name} (${[...parts, ...(inline ? foreignKeys : [])].join(', ')}) ${options}`,
      ...indexes,
    ]),
    ...all
      .filter(({ foreignKeys }) => !inline && foreignKeys.length > 0)
      .map(
        ({ name, foreignKeys }) => `ALTER TABLE ${name} ${foreignKeys.map((key) => `ADD ${key}`).join(', ')}`,
      ),
  ].join(';\n')
}

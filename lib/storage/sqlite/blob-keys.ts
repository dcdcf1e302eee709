import type { Schema } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import type { Dialect } from '@/lib/storage/sql/driver'
import { keyOf } from '@/lib/storage/sql/scope'
import { parameter, sql } from '@/lib/storage/sql/sql'

export const blobDigits = (value: Scalar | Scalar[]): string | undefined =>
  /^X'((?:[\dA-F]{2})*)'$/.exec(String(value))?.[1]

function textKeys({ tables }: Schema): Set<Column> {
  return new Set(
    tables.flatMap((table) => {
      const names = [keyOf(table), ...table.relations.map(({ fields }) => fields)].flat()
      const referred = table.relations.flatMap(({ target, references }) =>
        references.length
          ? (tables.find(({ name }) => name === target)?.columns ?? []).filter(({ name }) =>
              references.includes(name),
            )
          : [],
      )
      return [...table.columns.filter(({ name }) => names.includes(name)), ...referred].filter(
        ({ type }) => type === 'string',
      )
    }),
  )
}

/**
 * A text column can hold a blob, which equals no text. In a key it goes by SQLite's own literal, `X'00FF'`, so that
 * its row can be found again and referred to.
 */
export function withBlobKeys(dialect: Dialect, schema: Schema): Dialect {
  const keys = textKeys(schema)
  return {
    ...dialect,
    read: (column, ref) =>
      dialect.read(column, keys.has(column) ? `iif(typeof(${ref}) = 'blob', quote(${ref}), ${ref})` : ref),
    bind(column, value) {
      const hex = keys.has(column) ? blobDigits(value) : undefined
      return hex === undefined ? dialect.bind(column, value) : [`X'${hex}'`]
    },
    oneOf(column, ref, values) {
      const asText = dialect.oneOf(column, ref, values)
      const blobs = keys.has(column) ? values.flatMap((value) => blobDigits(value) ?? []) : []
      if (blobs.length === 0) return asText
      return sql`(${asText} OR ${ref} IN (SELECT unhex(value) FROM json_each(${parameter(JSON.stringify(blobs))})))`
    },
  }
}

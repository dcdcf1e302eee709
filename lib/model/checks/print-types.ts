import { applyFragments } from '@/lib/model/config/fragments'
import { isToMany } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Schema } from '@/lib/model/schema/types'
import type { ValueType } from '@/lib/model/values/column'
import { namingModel } from './check'

const quoted = (text: string | number): string => JSON.stringify(text)
const unionOf = (names: (string | number)[]): string => names.map(quoted).join(' | ') || 'never'
const objectOf = (entries: [string, string][]): string =>
  `{ ${entries.map(([name, type]) => `${quoted(name)}: ${type}; `).join('')}}`

/** In wire form, every type that is not here is text. */
const wireTypes: Partial<Record<ValueType, string>> = { int: 'number', float: 'number', boolean: 'boolean' }

function typeOf({ type, options = [], list, nullable }: Field): string {
  const item = type === 'enum' ? unionOf(options.map(({ value }) => value)) : (wireTypes[type] ?? 'string')
  return list ? `(${item})[]` : nullable ? `${item} | null` : item
}

function printEntity({ name, fields, relations, computed }: Entity): string {
  const targets = (many: boolean): string =>
    objectOf(
      relations
        .filter((relation) => isToMany(relation) === many)
        .map((relation) => [relation.name, quoted(relation.target)]),
    )
  return `      ${quoted(name)}: {
        values: ${objectOf(fields.map((field) => [field.name, typeOf(field)]))}
        toOne: ${targets(false)}
        toMany: ${targets(true)}
        computed: ${unionOf(computed.map((field) => field.name))}
      }\n`
}

/** Declares the names of a schema, and those that its config adds. The config may have mistakes. */
export function printDeclarations(schema: Schema, config: unknown): string {
  const { entities } = namingModel(schema, applyFragments(config ?? {}))
  return `// Written by Inlay at each start, and by \`inlay check\`. Do not edit.
export {}

declare module 'inlay-admin' {
  interface Register {
    entities: {
${entities.map(printEntity).join('')}    }
  }
}
`
}

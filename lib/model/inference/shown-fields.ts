import { append } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import type { EntityConfig } from '@/lib/model/config/types'
import { isPlainSecretName } from '@/lib/model/entities/secret-names'
import type { Schema, Table } from '@/lib/model/schema/types'
import { looksSecret } from './secrets'

const at = (node: unknown, ...names: string[]): unknown =>
  names.reduce((inner, name) => Object(inner)[name], node)

const entriesOf = (node: unknown): [string, unknown][] => Object.entries(Object(node))

/** The dotted names in settings such as `'-a,b.c'` and `['a', 'b.c']`. */
const pathsIn = (...settings: unknown[]): string[] =>
  settings.flat().flatMap((text) => (typeof text === 'string' ? (text.match(/[\w.]+/g) ?? []) : []))

/**
 * The guessed secrets, by entity, that the config itself puts in a label, a list or an address. It knows
 * better than a guess such as `accessCode`. To show text that is plainly named a password or a token is more likely
 * a slip, which the check reports. The config may be unchecked.
 */
export function shownByConfig({ tables }: Schema, config: unknown): Map<string, string[]> {
  const shown = new Map<string, string[]>()
  const tableNamed = (name: unknown): Table | undefined => tables.find((table) => table.name === name)
  const follow = (table: Table | undefined, name: string): Table | undefined =>
    tableNamed(table?.relations.find((relation) => relation.name === name)?.target)
  function note(start: Table | undefined, paths: string[]): void {
    for (const names of paths.map((path) => path.split('.'))) {
      const table = names.slice(0, -1).reduce(follow, start)
      const column = table?.columns.find(({ name }) => name === names.at(-1))
      if (!table || !column || (column.type === 'string' && isPlainSecretName(column.name))) continue
      if (looksSecret(table, column)) append(shown, table.name, column.name)
    }
  }
  for (const [name, entity] of entriesOf(at(config, 'entities'))) {
    const table = tableNamed(name)
    const slugs = entriesOf(at(entity, 'fields')).flatMap(([, field]) => at(field, 'slugFrom'))
    const list = ['columns', 'search', 'sort'].flatMap((setting) => at(entity, 'list', setting))
    const label = at(entity, 'label')
    const labelled = typeof label === 'string' ? label.match(/\{[^{}]*\}/g) : []
    note(table, pathsIn(labelled, list, slugs, at(entity, 'address')))
    for (const [relationName, relation] of entriesOf(at(entity, 'relations'))) {
      const copied = entriesOf(at(relation, 'copy')).map(([, source]) => source)
      const choices = ['sort', 'search'].flatMap((setting) => at(relation, 'choices', setting))
      note(follow(table, relationName), pathsIn(at(relation, 'sort'), copied, choices))
    }
  }
  for (const [, widget] of entriesOf(at(config, 'dashboard')))
    note(
      tableNamed(at(widget, 'entity')),
      pathsIn(at(widget, 'by'), at(widget, 'columns'), at(widget, 'sort')),
    )
  return shown
}

/** The config with these fields marked as no secrets, unless it says that they are. */
export function withShown(config: EntityConfig, names: string[] = []): EntityConfig {
  if (names.length === 0) return config
  const fields = names.map((name) => {
    const field = own(config.fields, name)
    return [name, { ...field, secret: field?.secret ?? !!field?.hash }]
  })
  return { ...config, fields: { ...config.fields, ...Object.fromEntries(fields) } }
}

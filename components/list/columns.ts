import { inSentence } from '@/components/ui/wording'
import { isSortable } from '@/lib/fields/traits'
import { isToMany, resolvePath, type ResolvedPath } from '@/lib/model/lookup'
import type { Entity, Field, Model, Relation } from '@/lib/model/types'

export interface ListColumn {
  path: string
  label: string
  /** A column shows either a field, or the relation that its path ends at. */
  field?: Field
  relation?: Relation
  /** What `?sort=` calls it, if it can be sorted. */
  sort?: string
  numeric: boolean
  /** Its cell is the link that opens the row. */
  opener?: boolean
}

/** "Customer name" for `customer.name`. */
export function pathLabel({ relations, field }: ResolvedPath): string {
  return [...relations, ...(field ? [field] : [])]
    .map(({ label }, at) => (at ? inSentence(label) : label))
    .join(' ')
}

/** A related record sorts by the first field of its label. */
function sortPath(model: Model, entity: Entity, path: string): string | undefined {
  const resolved = resolvePath(model, entity, path)
  if (!resolved || resolved.relations.some(isToMany)) return undefined
  if (resolved.field) return isSortable(resolved.field) && !resolved.field.secret ? path : undefined
  const part = resolved.entity.label.find((one) => typeof one !== 'string')
  const byLabel = [path, ...(part ?? [])].join('.')
  return resolvePath(model, entity, byLabel)?.field && sortPath(model, entity, byLabel)
}

function isQuantity(entity: Entity, field: Field): boolean {
  const number = ['int', 'bigint', 'float', 'decimal'].includes(field.type)
  return number && !field.list && !field.options && !field.foreignKey && !entity.key.includes(field.name)
}

function chooseOpener(entity: Entity, columns: ListColumn[]): ListColumn | undefined {
  if (!entity.key.length) return undefined
  const own = columns.filter(({ field, path }) => field?.name === path)
  const labelPaths = entity.label.flatMap((part) => (typeof part === 'string' ? [] : part.join('.')))
  return (
    own.find(({ path }) => labelPaths.includes(path)) ?? own.find(({ path }) => entity.key.includes(path))
  )
}

const withoutLink = (field: Field): Field =>
  field.widget === 'email' || field.widget === 'url' ? { ...field, widget: 'text' } : field

export function listColumns(model: Model, entity: Entity, paths: string[]): ListColumn[] {
  const columns = paths.flatMap((path): ListColumn[] => {
    const resolved = resolvePath(model, entity, path)
    if (!resolved) return []
    const { field, relations } = resolved
    const relation = field ? undefined : relations.at(-1)
    const numeric = field ? isQuantity(resolved.entity, field) : relations.some(isToMany)
    return [
      { path, label: pathLabel(resolved), field, relation, numeric, sort: sortPath(model, entity, path) },
    ]
  })
  const opener = chooseOpener(entity, columns)
  return columns.map((column) =>
    // Some widgets show a link of their own, and links cannot nest.
    column === opener
      ? { ...column, opener: true, field: column.field && withoutLink(column.field) }
      : column,
  )
}

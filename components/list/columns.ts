import { inSentence } from '@/components/ui/wording'
import { pathsIn } from '@/lib/model/entities/label-templates'
import { inverseOf, isToMany, resolvePath, targetOf, type ResolvedPath } from '@/lib/model/entities/lookup'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'
import { isSortable } from '@/lib/model/values/traits'

export interface ListColumn {
  path: string
  label: string
  /** A column shows either a field, or the relation that its path ends at. */
  field?: Field
  relation?: Relation
  sortable: boolean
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

export const isPolymorphic = (model: Model, relation: Relation): boolean =>
  !!(relation.constants ?? inverseOf(model, relation)?.constants)

export function canSort(model: Model, { relations, field }: ResolvedPath): boolean {
  const outOfReach = (relation: Relation): boolean =>
    isToMany(relation) || isPolymorphic(model, relation) || !!targetOf(model, relation).partial
  if (relations.some(outOfReach)) return false
  return !field || (isSortable(field) && !field.secret && !field.computed)
}

function isQuantity(entity: Entity, field: Field): boolean {
  const number = ['int', 'bigint', 'float', 'decimal'].includes(field.type)
  return number && !field.list && !field.options && !field.foreignKey && !entity.key.includes(field.name)
}

function chooseOpener(entity: Entity, columns: ListColumn[]): ListColumn | undefined {
  if (!entity.key.length) return undefined
  const own = columns.filter(({ field, path }) => field?.name === path)
  const labelPaths = pathsIn(entity.label).map((path) => path.join('.'))
  return (
    own.find(
      ({ path }, at) =>
        labelPaths.includes(path) || (at === 0 && !!entity.labelFallbacks && entity.key.includes(path)),
    ) ?? own.find(({ path }) => entity.key.includes(path))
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
      { path, label: pathLabel(resolved), field, relation, numeric, sortable: canSort(model, resolved) },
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

/** A path that leads nowhere is shown as it was written. */
export function labelAt(model: Model, entity: Entity, path: string): string {
  const resolved = resolvePath(model, entity, path)
  return resolved ? pathLabel(resolved) : path
}

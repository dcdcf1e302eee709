import type { Entity, Field, Relation } from './types'

const mostSectionsAtEase = 7
/** On a hub, the most rows of each editor that are shown without being asked for. */
const fewRows: Partial<Record<Relation['editor'], number>> = { cards: 2, table: 10, chips: 50 }

const mostCellsAtEase = 24

/** A field whose input takes several lines. */
export const isLong = ({ type, bulky }: Field): boolean => type !== 'bytes' && (!!bulky || type === 'json')

/** So many fields, or so many long ones, that a form lays them out more densely. */
export function isDense({ fields, sections }: Entity): boolean {
  const shown = fields.filter(({ hidden }) => !hidden)
  const isCrowded = shown.length > mostCellsAtEase / 2 && shown.filter(isLong).length > 3
  return !sections && (shown.length > mostCellsAtEase || isCrowded)
}

/** A `belongsTo` that is edited as a sub-form. */
export const isEmbeddedTarget = ({ kind, editor }: Relation): boolean =>
  kind === 'belongsTo' && editor === 'embedded'

/** The relations that a form gives a section each. */
export const sectionRelations = ({ relations }: Entity): Relation[] =>
  relations.filter(
    (relation) => !relation.hidden && (relation.kind !== 'belongsTo' || isEmbeddedTarget(relation)),
  )

/** An entity with so many relations, as a user or a team has, that its form cannot show them all. */
export const isHub = (entity: Entity): boolean => sectionRelations(entity).length > mostSectionsAtEase

/** Whether a form starts with a to-many's editor open, given how many rows it has. The server sends those rows. */
export function opensEditor(entity: Entity, relation: Relation, count: number): boolean {
  if (relation.listed) return false
  if (relation.starts) return relation.starts === 'open'
  return !isHub(entity) || count <= (fewRows[relation.editor] ?? 0)
}

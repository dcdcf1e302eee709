import { belongsTos, getEntity, targetOf } from '@/lib/model/entities/lookup'
import { referrersOf } from '@/lib/model/entities/parts'
import type { Entity } from '@/lib/model/entities/types'
import type { OnDelete, Table } from '@/lib/model/schema/types'
import type { SchemaProblem } from '@/lib/model/wire/schema-report'
import { isSameKey } from '@/lib/records/cascade/referring'
import { storedColumn, tableTitle } from '@/lib/storage/catalogue/names'
import type { Reference, StoredTable } from '@/lib/storage/catalogue/types'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import type { WatchedInlay } from './watch'

interface Subject {
  inlay: WatchedInlay
  tables: StoredRows
  table: Table
  entity: Entity
  stored: StoredTable
}

/** What a rule comes to: a delete is refused alike by Restrict, NoAction, and SetNull on a required column. */
function outcomeOf(rule: OnDelete = 'NoAction', { columns }: Reference, stored: StoredTable): OnDelete {
  const isRequired = columns.some((name) => storedColumn(stored, name)?.nullable === false)
  return rule === 'NoAction' || (rule === 'SetNull' && isRequired) ? 'Restrict' : rule
}

async function otherRules({ inlay, tables, entity, stored }: Subject): Promise<SchemaProblem[]> {
  if (inlay.schema.relationMode === 'prisma') return []
  const references = await tables.catalogue.references(stored)
  return belongsTos(entity).flatMap((holder): SchemaProblem[] => {
    const target = targetOf(inlay.model, holder)
    const isMissing = inlay.drift.gaps.some((gap) => [entity.name, target.name].includes(gap.entity))
    if (holder.constants || target.view || isMissing) return []
    const reference = references.find(
      (other) =>
        tables.catalogue.among(inlay.schema.tables, other.target)?.name === target.name &&
        isSameKey({ entity, holder }, target, other),
    )
    const about = { kind: 'different' as const, entity: entity.name, members: [holder.name] }
    const name = `${entity.name}.${holder.name}`
    if (!reference) {
      const advice = 'Apply the migration that adds it, or set relationMode = "prisma".'
      return [{ ...about, message: `${name} has no foreign key in the database.`, advice }]
    }
    const [said, found] = [holder.onDelete, reference.onDelete]
    if (outcomeOf(said, reference, stored) === outcomeOf(found, reference, stored)) return []
    const message = `${name} is onDelete: ${said} in the schema, and ${found} in the database.`
    return [
      { ...about, message, advice: 'Inlay goes by the database. Change whichever of the two is wrong.' },
    ]
  })
}

function otherColumns({ table, stored }: Subject): SchemaProblem[] {
  const known = [...table.columns.map(({ dbName }) => dbName), ...table.opaque.map(({ name }) => name)]
  const covered = new Set(known.map((name) => storedColumn(stored, name)))
  const extra = stored.columns.filter((column) => !covered.has(column) && !column.unreadable)
  // An ignored field may be mapped to a column of another name.
  if (extra.length <= table.opaque.filter(({ name }) => !storedColumn(stored, name)).length) return []
  return extra.map(({ name, nullable, computed, default: initial }) => {
    const isInTheWay = !nullable && !computed && initial === undefined
    return {
      kind: isInTheWay ? 'extra' : 'different',
      entity: table.name,
      members: [],
      message: isInTheWay
        ? `The table "${table.dbName}" requires a column "${name}" that the schema lacks, so no row can be created.`
        : `The table "${table.dbName}" has a column "${name}" that the schema lacks.`,
      advice: 'Add the field to the schema, or apply the migration that drops the column.',
    }
  })
}

async function notesOn({ inlay, tables, entity, stored }: Subject): Promise<string[]> {
  const relations = referrersOf(inlay.model, entity)
  const notes = entity.noRollback ? [entity.noRollback] : []
  for (const reference of await tables.catalogue.referrers(stored)) {
    const own = tables.catalogue.among(inlay.schema.tables, reference.table)?.name
    const isKnown =
      /^_/.test(reference.table.name) && /^[AB]$/.test(reference.columns.join())
        ? entity.relations.some(({ kind }) => kind === 'manyToMany')
        : relations.some((referrer) => referrer.entity.name === own && isSameKey(referrer, entity, reference))
    if (isKnown) continue
    const key = `"${tableTitle(reference.table)}" (${reference.columns.join(', ')})`
    const rule = `onDelete: ${reference.onDelete}${reference.hidden ? ', and Inlay cannot read all its rows' : ''}`
    notes.push(`${key} refers to ${entity.name} with ${rule}. The schema has no such relation.`)
  }
  return notes
}

/** Where the catalogue disagrees with the schema. The notes are what it knows besides, which may be as intended. */
export async function findDifferences(
  inlay: WatchedInlay,
): Promise<{ problems: SchemaProblem[]; notes: string[] }> {
  const tables = inlay.db.storedRows()
  const found = { problems: Array<SchemaProblem>(), notes: Array<string>() }
  for (const table of inlay.schema.tables.filter(({ view }) => !view)) {
    const stored = await tables.catalogue.find(tables.catalogue.nameFor(table))
    if (!stored || stored.view) continue
    const subject = { inlay, tables, table, entity: getEntity(inlay.model, table.name), stored }
    found.problems.push(...(await otherRules(subject)), ...otherColumns(subject))
    found.notes.push(...(await notesOn(subject)))
  }
  return found
}

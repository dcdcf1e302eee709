import type { DriftWatch, WatchedInlay } from '@/lib/features/drift/watch'
import { describeGaps } from '@/lib/features/drift/wording'
import { getField } from '@/lib/model/entities/lookup'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import { Refusal } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { contextWith, localUser, type Context } from '@/lib/records/access/context'
import { allRights } from '@/lib/records/access/rights'
import { fillableFields } from '@/lib/records/behaviours/fillable'
import { seeksOf } from '@/lib/records/read/cursor'
import { findMatching } from '@/lib/records/read/find'
import { keyOf } from '@/lib/records/read/keys'
import { readPage } from '@/lib/records/read/page'
import { parseSort } from '@/lib/records/read/sort'
import { inSave } from '@/lib/records/write/save'
import { columnNamed, tableNamed } from '@/lib/storage/sql/scope'
import { Filler } from './filler'
import { withoutRules } from './without-rules'

export interface Outcome {
  entity: string
  /** Rows looked at so far, and in all. */
  done: number
  total: number
  /** For each field, how many rows got a value, and one of those values. */
  filled: Map<string, { rows: number; example: string }>
  /** For each field, how many rows are still empty. */
  left: Map<string, number>
  problems: string[]
}

export interface BackfillOptions {
  dryRun?: boolean
  batchRows?: number
  /** Called after each batch. */
  report?(outcome: Outcome): void
}

type Fills = Awaited<ReturnType<Filler['fill']>>

/** Matches the rows with an empty field, or all rows where no filter can be relied on. */
async function emptyRows(context: Context, entity: Entity, names: string[]): Promise<Where> {
  const { schema, db } = context.inlay
  const table = tableNamed(schema, entity.name)
  const fields = names.map((name) => getField(entity, name))
  // Pages that are counted off would skip rows as the filled ones stop matching.
  if (!seeksOf(entity, parseSort(context, entity))) return {}
  // Prisma cannot ask for NULL in a field that is required in the schema, and not yet in the database.
  for (const { name } of fields.filter(({ nullable }) => !nullable))
    if ((await db.inspector.countNulls(table, columnNamed(table, name))) > 0) return {}
  return {
    OR: fields.flatMap(({ name, type }) => [
      { [name]: null },
      ...(type === 'string' ? [{ [name]: '' }] : []),
    ]),
  }
}

/** Saves a batch. Where that is refused, it saves each half, so that one bad row holds back no other. */
async function store(
  context: Context,
  entity: Entity,
  filler: Filler,
  rows: Values[],
  outcome: Outcome,
): Promise<Fills> {
  const keys = rows.map((row) => tupleOf(entity.key, row))
  try {
    return await inSave(
      context,
      async (attempt) => {
        const query = { select: filler.columns, orderBy: parseSort(context, entity), lock: true }
        const fills = await filler.fill(
          attempt.context,
          await findMatching(attempt.context, entity, entity.key, keys, query),
        )
        const edits = fills.map(({ row, values }) => ({
          entity,
          key: keyOf(context, entity, row),
          change: { values },
        }))
        if (edits.length > 0) await attempt.apply(edits, { trust: 'config', mostRows: edits.length })
        return fills
      },
      { kind: 'backfill' },
    )
  } catch (error) {
    if (!(error instanceof Refusal) || error.status === 403 || error.status >= 500) throw error
    if (rows.length === 1) {
      outcome.problems.push(`Row ${keyOf(context, entity, rows[0] ?? {})}: ${error.message}`)
      return []
    }
    const half = Math.ceil(rows.length / 2)
    const first = await store(context, entity, filler, rows.slice(0, half), outcome)
    return [...first, ...(await store(context, entity, filler, rows.slice(half), outcome))]
  }
}

function tally(outcome: Outcome, names: string[], rows: Values[], fills: Fills): void {
  outcome.done += rows.length
  for (const name of names) {
    const given = fills.flatMap(({ values }) => values[name] ?? [])
    const before = outcome.filled.get(name) ?? { rows: 0, example: String(given[0]) }
    if (given.length > 0) outcome.filled.set(name, { ...before, rows: before.rows + given.length })
    const left = rows.filter((row) => !row[name]).length - given.length
    if (left > 0) outcome.left.set(name, (outcome.left.get(name) ?? 0) + left)
  }
}

async function backfillEntity(
  context: Context,
  drift: DriftWatch,
  entity: Entity,
  now: Date,
  options: BackfillOptions,
): Promise<Outcome> {
  const outcome: Outcome = {
    entity: entity.name,
    done: 0,
    total: 0,
    filled: new Map(),
    left: new Map(),
    problems: [],
  }
  const gaps = drift.gaps.filter((gap) => gap.entity === entity.name && !gap.relation)
  if (gaps.length > 0)
    return { ...outcome, problems: [`${describeGaps(gaps)} Apply the migration that adds it first.`] }
  const names = fillableFields(context.inlay.config, entity)
  const filler = new Filler(context, entity, now)
  const where = await emptyRows(context, entity, names)
  const query = {
    where,
    sorts: parseSort(context, entity),
    select: filler.columns,
    limit: options.batchRows ?? 500,
  }
  outcome.total = await context.db.count(entity.name, where)
  let after: string | null = null
  do {
    const { rows, next } = await readPage(context, entity, { ...query, after })
    const due = rows.filter((row) => names.some((name) => !row[name]))
    const fills =
      options.dryRun || due.length === 0
        ? await filler.fill(context, due)
        : await store(context, entity, filler, due, outcome)
    tally(outcome, names, rows, fills)
    options.report?.(outcome)
    after = next
  } while (after)
  return outcome
}

/** Fills empty slugs and timestamps, an entity at a time. Each batch is a save of its own, so a later run goes on from it. */
export async function* backfill(inlay: WatchedInlay, options: BackfillOptions = {}): AsyncGenerator<Outcome> {
  const plain = withoutRules(inlay)
  const context = contextWith(plain, localUser, allRights, plain.db)
  const now = new Date()
  for (const entity of plain.model.entities) {
    if (fillableFields(plain.config, entity).length > 0)
      yield backfillEntity(context, inlay.drift, entity, now, options)
  }
}

import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { inTime } from '@/lib/model/config/deadline'
import { entityConfig } from '@/lib/model/config/lookup'
import type { Loaded, Validator } from '@/lib/model/config/types'
import { belongsTos, findRelation, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { isSoftDeleted } from '@/lib/model/entities/soft-delete'
import { goesWithParent } from '@/lib/model/entities/parts'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching, pointsAnywhere, textColumns } from '@/lib/records/read/find'
import { loadPaths } from '@/lib/records/read/related-data'
import { pathTo } from '../plan/places'
import { actionOf, isWritten, type Plan, type PlanRow } from '../plan/plan'
import { checkCopiedValues } from './copied-values'

interface Finding {
  message: string
  path: PropertyKey[]
}

export async function findingsOf(
  { inlay }: Context,
  validator: Validator,
  value: unknown,
): Promise<Finding[]> {
  const { issues = [] } = await inTime(inlay.limits, validator['~standard'].validate(value))
  return issues.map(({ message, path = [] }) => ({
    message,
    path: path.map((step) => (typeof step === 'object' ? step.key : step)),
  }))
}

export async function validateFields(plan: Plan): Promise<void> {
  const { context } = plan
  await checkCopiedValues(plan)
  for (const [entity, rows] of groupBy(plan.rows.filter(isWritten), (row) => row.entity)) {
    for (const [name, { validate }] of Object.entries(
      entityConfig(context.inlay.config, entity).fields ?? {},
    )) {
      for (const row of validate ? rows : []) {
        const value = row.hashed?.includes(name) ? null : (own(row.set, name) ?? null)
        const [finding] = validate && value !== null ? await findingsOf(context, validate, value) : []
        if (finding) plan.refuse(pathTo(row, name), 'invalid', finding.message)
      }
    }
  }
}

const validatorsOf = ({ inlay }: Context, entity: Entity): Validator[] =>
  [entityConfig(inlay.config, entity).validate ?? []].flat()

/** Every field of a record and of its own rows. A model inside itself is followed one level. */
function recordPaths(model: Model, entity: Entity, above: Entity[] = []): string[][] {
  const parts = above.includes(entity)
    ? []
    : entity.relations.filter((relation) => goesWithParent(model, relation))
  return [
    ...textColumns(entity).map((name) => [name]),
    ...parts.flatMap((part) =>
      recordPaths(model, targetOf(model, part), [...above, entity]).map((path) => [part.name, ...path]),
    ),
  ]
}

export function isWatched(context: Context, entity: Entity, below: Entity[] = []): boolean {
  if (below.includes(entity)) return false
  return (
    validatorsOf(context, entity).length > 0 ||
    ownersOf(context.model, entity).some((holder) =>
      isWatched(context, targetOf(context.model, holder), [...below, entity]),
    )
  )
}

const ownersOf = (model: Model, entity: Entity): Entity['relations'] =>
  belongsTos(entity).filter((holder) => {
    const children = inverseOf(model, holder)
    return children && goesWithParent(model, children)
  })

interface Suspect {
  entity: Entity
  values: Values
  /** Where to show a finding that belongs to no row of the change. */
  path: Path
}

const idOf = (entity: Entity, values: Values): string => entity.name + identity(tupleOf(entity.key, values))

/** The written records, and those that a written row is or was part of, each locked. */
async function suspectsOf(plan: Plan): Promise<Suspect[]> {
  const { context } = plan
  const watched = new Set(
    [...new Set(plan.rows.map(({ entity }) => entity))].filter((entity) => isWatched(context, entity)),
  )
  const rows = plan.rows.filter((row) => actionOf(row) && watched.has(row.entity))
  const found = new Map(
    rows
      .filter(isWritten)
      .map(({ entity, current = {}, path }) => [idOf(entity, current), { entity, values: current, path }]),
  )
  let level: Suspect[] = rows.flatMap(({ entity, before, current, path }) =>
    [before, current].flatMap((values) => (values ? [{ entity, values, path }] : [])),
  )
  while (level.length > 0) {
    const next: Suspect[] = []
    for (const [entity, group] of groupBy(level, (suspect) => suspect.entity)) {
      for (const holder of ownersOf(context.model, entity)) {
        const target = targetOf(context.model, holder)
        const pointing = isWatched(context, target)
          ? group.filter(({ values }) => pointsAnywhere(holder, values))
          : []
        const tuples = pointing.map(({ values }) => tupleOf(holder.fields, values))
        const paths = new Map(tuples.map((tuple, at) => [identity(tuple), pointing[at]?.path]))
        for (const values of await findMatching(context, target, holder.targetFields, tuples, {
          select: textColumns(target),
          lock: true,
        })) {
          const suspect = {
            entity: target,
            values,
            path: paths.get(identity(tupleOf(holder.targetFields, values))) ?? [],
          }
          if (!found.has(idOf(target, values))) next.push(suspect)
          found.set(idOf(target, values), found.get(idOf(target, values)) ?? suspect)
        }
      }
    }
    level = next
  }
  return [...found.values()].filter(
    ({ entity, values }) => validatorsOf(context, entity).length > 0 && !isSoftDeleted(entity, values),
  )
}

const isLoaded = (value: unknown): value is Loaded =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Follows a finding's path into the record, to the deepest row that the change speaks of. */
function locate(
  plan: Plan,
  rows: Map<string, PlanRow>,
  entity: Entity,
  record: Loaded,
  steps: PropertyKey[],
  fallback: Path,
): Path {
  const [name, ...rest] = steps
  const row = rows.get(entity.name + identity(entity.key.map((key) => String(record[key]))))
  const here = row ? pathTo(row, name?.toString()) : fallback
  const relation = findRelation(entity, String(name))
  const related = record[String(name)]
  const inner = Array.isArray(related) ? related[Number(rest.shift())] : related
  return relation && isLoaded(inner)
    ? locate(plan, rows, targetOf(plan.context.model, relation), inner, rest, here)
    : here
}

/** Runs after the write, so that a record is judged with all its rows, whichever of them the change names. */
export async function validateRecords(plan: Plan): Promise<void> {
  const { context } = plan
  const suspects = await suspectsOf(plan)
  if (suspects.length === 0) return
  const named = plan.rows.filter((row) => !row.implied && !row.deleted && (row.held || !row.before))
  const rows = new Map(named.map((row) => [idOf(row.entity, row.current ?? {}), row]))
  for (const [entity, group] of groupBy(suspects, (suspect) => suspect.entity)) {
    const records = await loadPaths(
      plan.live,
      entity,
      group.map(({ values }) => values),
      recordPaths(context.model, entity),
    )
    for (const [at, record] of records.entries()) {
      Object.assign(record, rows.get(idOf(entity, group[at]?.values ?? {}))?.typed)
      for (const validator of validatorsOf(context, entity)) {
        for (const { message, path } of await findingsOf(context, validator, record)) {
          plan.refuse(locate(plan, rows, entity, record, path, group[at]?.path ?? []), 'rejected', message)
        }
      }
    }
  }
}

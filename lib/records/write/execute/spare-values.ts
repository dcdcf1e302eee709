import { randomBytes, randomUUID } from 'node:crypto'
import { belongsTos, getField, targetOf } from '@/lib/model/entities/lookup'
import { identity, pick, tupleOf, valuesOf } from '@/lib/model/entities/tuples'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import { checkValue } from '@/lib/model/values'
import type { Value, Values } from '@/lib/model/wire/values'
import type { UniqueMoves } from '../checks/uniques'
import { expected } from '../plan/expected'
import type { Plan, PlanRow } from '../plan/plan'

const tries = 20
const day = 86_400_000

const randomText = (length: number): string => randomBytes(length).toString('hex').slice(0, length)

/** Finds values for a row to hold for a moment, so that another can take its unique one. */
export class SpareValues {
  private readonly highest = new Map<Field, bigint>()

  private readonly claimed: Map<string[], Set<string>>

  constructor(
    private readonly plan: Plan,
    moves: UniqueMoves[],
  ) {
    this.claimed = new Map(
      moves.map(({ fields, taken }) => [fields, new Set(taken.map(({ tuple }) => identity(tuple)))]),
    )
  }

  /** Values that move `row` out of the way in the unique index `fields`, if there are any. */
  async find(row: PlanRow, fields: string[]): Promise<Values | undefined> {
    const { entity } = row
    const columns = fields.map((name) => getField(entity, name))
    const nullable = columns.find((field) => field.nullable)
    if (nullable) return { [nullable.name]: null }
    // A column that is changing anyway is the least likely to be one that other rows refer to.
    const moving = (field: Field): number => Number(expected(row, field.name) !== row.current?.[field.name])
    for (const field of columns
      .filter(({ foreignKey }) => !foreignKey)
      .toSorted((a, b) => moving(b) - moving(a))) {
      const candidates = (await this.candidates(entity, field)).filter(
        (value) =>
          checkValue({ ...field, options: field.type === 'enum' ? field.options : undefined }, value).ok,
      )
      const spare = await this.firstFree(
        row,
        fields,
        candidates.map((value) => ({ [field.name]: value })),
      )
      if (spare) return spare
    }
    for (const holder of belongsTos(entity)
      .filter((other) => other.fields.some((name) => fields.includes(name)))
      .toReversed()) {
      const spare = await this.firstFree(row, fields, await this.otherTargets(row, holder, fields))
      if (spare) return spare
    }
    return undefined
  }

  private async candidates(entity: Entity, field: Field): Promise<Value[]> {
    const some = (make: (at: number) => Value): Value[] => Array.from({ length: tries }, (_, at) => make(at))
    const { maxLength, maxBytes, format } = field.bounds
    const length = Math.min(maxLength ?? 24, maxBytes ?? 24, 24)
    const moment = (): string =>
      new Date(Date.UTC(2036, 0, 1) + Math.floor(Math.random() * 700 * (day / 1000)) * 1000).toISOString()
    switch (field.type) {
      case 'string':
        return some(() => (format === 'uuid' ? randomUUID() : randomText(length)))
      case 'bytes':
        return some(() => randomBytes(length).toString('base64'))
      case 'instant':
        return some(moment)
      case 'date':
        return some(() => moment().slice(0, 10))
      case 'time':
        return some(() => moment().slice(11, 19))
      case 'boolean':
        return [true, false]
      case 'enum':
        return field.options?.map(({ value }) => value) ?? []
      case 'json':
        return some(() => `"${randomText(length)}"`)
      default: {
        // Above the highest is tried first, since a CHECK often rules out what is negative.
        const above = await this.nextNumber(entity, field)
        const numbers = [above, ...Array.from({ length: tries }, (_, at) => BigInt(-at))]
        return numbers.map((number) =>
          field.type === 'int' || field.type === 'float' ? Number(number) : String(number),
        )
      }
    }
  }

  private async nextNumber(entity: Entity, field: Field): Promise<bigint> {
    let highest = this.highest.get(field)
    if (highest === undefined) {
      const query = { select: [field.name], orderBy: [{ path: [field.name], descending: true }], take: 1 }
      const [top] = await this.plan.context.db.findMany(entity.name, query)
      const planned = this.plan.rows
        .filter((row) => row.entity === entity)
        .map((row) => expected(row, field.name))
      const wholes = [top?.[field.name], ...planned].map((value) =>
        BigInt(/^\d+/.exec(String(value))?.[0] ?? 0),
      )
      highest = wholes.reduce((most, value) => (value > most ? value : most))
    }
    this.highest.set(field, highest + 1n)
    return highest + 1n
  }

  /** Other rows that the foreign key could point at meanwhile. */
  private async otherTargets(row: PlanRow, holder: Relation, fields: string[]): Promise<Values[]> {
    const { db, model } = this.plan.context
    const current = row.current ?? {}
    const shared = holder.fields.filter((name) =>
      belongsTos(row.entity).some((other) => other !== holder && other.fields.includes(name)),
    )
    const rest = pick(
      fields.filter((name) => !holder.fields.includes(name)),
      current,
    )
    const many = targetOf(model, holder).relations.some(
      ({ name, kind }) => name === holder.inverse && kind === 'hasMany',
    )
    const where = all(
      ...shared.map((name) => ({ [holder.targetFields[holder.fields.indexOf(name)] ?? '']: current[name] })),
      holder.inverse && !holder.constants
        ? { [holder.inverse]: many ? { none: rest } : { is: null } }
        : undefined,
    )
    const found = await db.findMany(holder.target, {
      select: holder.targetFields,
      where,
      take: tries + this.plan.rows.length,
    })
    const deleted = new Set(
      this.plan.rows
        .filter((other) => other.deleted && other.entity.name === holder.target)
        .map((other) => identity(tupleOf(holder.targetFields, other.before ?? {}))),
    )
    const tuples = found.map((target) => tupleOf(holder.targetFields, target))
    return tuples
      .filter((tuple) => !deleted.has(identity(tuple)) && !tuple.includes(null))
      .map((tuple) => valuesOf(holder.fields, tuple))
  }

  /** The first candidate that clashes with no stored row, nor with what any row of the plan will hold. */
  private async firstFree(row: PlanRow, fields: string[], candidates: Values[]): Promise<Values | undefined> {
    const { entity } = row
    for (const candidate of candidates) {
      const moved = { ...row.current, ...candidate }
      const uniques = entity.uniques.filter(
        (names) => names === fields || names.some((name) => name in candidate),
      )
      const clash = {
        OR: uniques
          .map((names) => pick(names, moved))
          .filter((where) => !Object.values(where).includes(null)),
      }
      const planned = uniques.some((names) => this.claimed.get(names)?.has(identity(tupleOf(names, moved))))
      if (!planned && (await this.plan.context.db.count(entity.name, clash, 1)) === 0) return candidate
    }
    return undefined
  }
}

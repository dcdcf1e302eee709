import {
  allOf,
  anyOf,
  givenEntries,
  isPlainObject,
  negated,
  type Filter,
} from '@/lib/model/schema/filter-logic'
import type { Where } from '@/lib/model/schema/query'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'
import { columnNamed, findRelation, tableNamed } from '@/lib/storage/sql/scope'
import type { PrismaScope } from './client'
import { FieldFilter } from './field-filter'
import type { StandIns } from './stand-ins'

class Translator {
  constructor(
    private readonly scope: PrismaScope,
    private readonly standIns: StandIns,
  ) {}

  where(table: Table, where: unknown): Filter {
    if (!isPlainObject(where)) throw new Error(`A filter on ${table.name} must be an object.`)
    return allOf(givenEntries(where).map(([name, filter]) => this.#entry(table, name, filter)))
  }

  #entry(table: Table, name: string, filter: unknown): Filter {
    const each = (): Filter[] => [filter].flat().map((where) => this.where(table, where))
    if (name === 'AND') return allOf(each())
    if (name === 'OR') return anyOf(each())
    if (name === 'NOT') return allOf(each().map(negated))
    const relation = findRelation(table, name)
    if (!relation) {
      return new FieldFilter(this.scope, this.standIns, {
        table,
        column: columnNamed(table, name),
      }).translate(filter)
    }
    if (filter !== null && !isPlainObject(filter))
      throw new Error(`A filter on ${table.name}.${name} must be an object.`)
    const entries = filter ? givenEntries(filter) : []
    if (relation.list && filter)
      return allOf(entries.map(([operator, where]) => this.#toMany(relation, operator, where)))
    if (relation.list) throw new Error(`A filter on ${table.name}.${name} takes some, every or none.`)
    if (!filter || entries.some(([key]) => key !== 'is' && key !== 'isNot'))
      return this.#toOne(relation, 'is', filter)
    return allOf(entries.map(([operator, where]) => this.#toOne(relation, operator, where)))
  }

  #toMany({ name, target }: SchemaRelation, operator: string, where: unknown): Filter {
    if (!['some', 'every', 'none'].includes(operator)) {
      throw new Error(`A filter on "${name}" takes some, every or none, not "${operator}".`)
    }
    const inner = this.where(tableNamed(this.scope.schema, target), where)
    if (operator === 'every' && typeof inner === 'boolean') return inner || { [name]: { none: {} } }
    if (inner === false) return operator === 'none'
    return { [name]: { [operator]: inner === true ? {} : inner } }
  }

  #toOne(relation: SchemaRelation, operator: string, where: unknown): Filter {
    const { name, target, required } = relation
    if (where === null) return required ? operator === 'isNot' : { [name]: { [operator]: null } }
    const inner = this.where(tableNamed(this.scope.schema, target), where)
    if (inner === false) return operator === 'isNot'
    if (inner === true) return this.#toOne(relation, operator === 'is' ? 'isNot' : 'is', null)
    return { [name]: { [operator]: inner } }
  }
}

/** A `Where` as Prisma takes it. Null when it can match no row. */
export function prismaWhere(
  scope: PrismaScope,
  standIns: StandIns,
  table: Table,
  where: Where = {},
): Where | null {
  const filter = new Translator(scope, standIns).where(table, where)
  return filter === true ? {} : filter || null
}

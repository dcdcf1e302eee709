import type { Client } from '@/lib/model/config/events'
import { isPlainObject } from '@/lib/model/schema/filter-logic'
import { refusal } from '@/lib/model/wire/refusal'
import { holdsUndefined } from '@/lib/records/access/permissions'

/** Where Prisma takes a filter, in a query or in a nested write. */
const filters = ['where', 'deleteMany']

function skipsACondition(node: unknown): boolean {
  if (Array.isArray(node)) return node.some(skipsACondition)
  if (!isPlainObject(node)) return false
  return Object.entries(node).some(([name, inner]) =>
    filters.includes(name) && inner !== undefined ? holdsUndefined(inner) : skipsACondition(inner),
  )
}

/** Refuses a query that would reach every row because the user lacks a claim that its filter reads. */
export function checkQuery(missed: ReadonlySet<string>, query: unknown): void {
  if (missed.size === 0 || !skipsACondition(query)) return
  const names = [...missed].map((name) => `"${name}"`).join(' or ')
  throw refusal(403, 'forbidden', `Your sign-in has no claim ${names}, which this change needs.`)
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

function guardedDelegate(delegate: object, missed: ReadonlySet<string>): object {
  return new Proxy(delegate, {
    get(target, name) {
      const operation: unknown = Reflect.get(target, name)
      if (typeof operation !== 'function') return operation
      return (...args: unknown[]): unknown => {
        checkQuery(missed, args[0])
        return Reflect.apply(operation, target, args)
      }
    },
  })
}

/** The client, with `checkQuery` before each operation on a model. */
export function guardedClient(client: Client, missed: ReadonlySet<string>): Client {
  return new Proxy(client, {
    get(target, name) {
      const member: unknown = Reflect.get(target, name)
      if (typeof member === 'function') return member.bind(target)
      return isObject(member) && 'findMany' in member ? guardedDelegate(member, missed) : member
    },
  })
}

import type { Where } from './query'

/** A filter, or a constant. Constants are folded away, since Prisma drops an empty filter wherever it stands. */
export type Filter = Where | boolean

export function allOf(filters: Filter[]): Filter {
  if (filters.includes(false)) return false
  const rest = filters.filter((filter) => filter !== true)
  if (rest.length < 2) return rest[0] ?? true
  // Prisma compiles one flat object much faster than a list of small ones.
  const entries = rest.flatMap((filter) => Object.entries(filter))
  const merged = Object.fromEntries(entries)
  return Object.keys(merged).length === entries.length ? merged : { AND: rest }
}

export function anyOf(filters: Filter[]): Filter {
  if (filters.includes(true)) return true
  const rest = filters.filter((filter) => filter !== false)
  return rest.length > 1 ? { OR: rest } : (rest[0] ?? false)
}

export function negated(filter: Filter): Filter {
  return typeof filter === 'boolean' ? !filter : { NOT: filter }
}

export function isPlainObject(value: unknown): value is Where {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** As in Prisma, `undefined` means that nothing was said. */
export function givenEntries(object: Where): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => value !== undefined)
}

import slugify from '@sindresorhus/slugify'
import type { BeforeEvent, Listeners } from '@/lib/model/config/events'
import type { FieldConfig } from '@/lib/model/config/types'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'

/** Room kept for a suffix when asking which slugs are taken. */
const suffixRoom = 8
const longestSlug = 200

const trimmed = (slug: string, length: number): string => slug.slice(0, length).replace(/-+$/, '')

const roomIn = ({ bounds }: Field): number =>
  Math.min(bounds.maxLength ?? longestSlug, bounds.maxBytes ?? longestSlug, longestSlug)

/** The slug to try in turn `number`, cut so that it fits the column with its suffix. */
export function numberedSlug(field: Field, base: string, number: number): string {
  const suffix = number === 1 ? '' : `-${number}`
  return (trimmed(base, Math.max(0, roomIn(field) - suffix.length)) + suffix).replace(/^-/, '')
}

export function slugOf(entity: Entity, sources: string[], values: Values): string {
  const text = sources.map((name) => String(values[name] ?? '')).join(' ')
  const options = { decamelize: false }
  // Some scripts have no transliteration, and leave nothing.
  return slugify(text, options) || (text.trim() && (slugify(entity.title, options) || 'record'))
}

/** The other columns of the unique index that the slug is in, as a tenant's id would be. */
export function scopeOf(entity: Entity, field: Field): string[] {
  const indexes = entity.uniques
    .filter((names) => names.includes(field.name))
    .toSorted((a, b) => a.length - b.length)
  return indexes[0]?.filter((name) => name !== field.name) ?? []
}

/** The slugs that this save has given out. Its rows are not written until all have had their turn. */
function claimed(state: Map<unknown, unknown>, field: Field): Set<unknown> {
  const known = state.get(field)
  const slugs = known instanceof Set ? known : new Set()
  state.set(field, slugs)
  return slugs
}

async function freeSlug(
  { tables, values, old, state }: BeforeEvent,
  entity: Entity,
  field: Field,
  base: string,
): Promise<string> {
  const scope = scopeOf(entity, field).map((name) => [name, values[name] ?? null])
  const stem = trimmed(base, Math.max(0, roomIn(field) - suffixRoom))
  const stored = await tables.findMany(entity.name, {
    select: [field.name],
    where: { ...Object.fromEntries(scope), [field.name]: { startsWith: stem } },
  })
  const taken = new Set(stored.map((row) => String(row[field.name]).toLowerCase()))
  taken.delete(String(old?.[field.name]).toLowerCase())
  const given = claimed(state, field)
  for (let number = 1; ; number++) {
    const slug = numberedSlug(field, base, number)
    if (!taken.has(slug) && !given.has(JSON.stringify([scope, slug]))) return slug
  }
}

/**
 * Fills an empty slug. Two saves at once may choose the same one; the unique index then refuses the second,
 * and a save that clashes on a value set by a listener is tried again.
 */
export function slugListeners(
  entity: Entity,
  field: Field,
  { slugFrom = [], slugFollows }: FieldConfig,
): Listeners {
  const fill = async (event: BeforeEvent): Promise<void> => {
    const { values, changed, state } = event
    const outdated = slugFollows && !(field.name in changed) && slugFrom.some((name) => name in changed)
    const base = (!values[field.name] || outdated) && slugOf(entity, slugFrom, values)
    const slug = base ? await freeSlug(event, entity, field, base) : values[field.name]
    if (base) event.set(field.name, slug ?? null)
    claimed(state, field).add(
      JSON.stringify([scopeOf(entity, field).map((name) => [name, values[name] ?? null]), slug]),
    )
  }
  return { beforeCreate: fill, beforeUpdate: fill }
}

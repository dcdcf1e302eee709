import { own } from '@/lib/model/collections/own'

type Settings = Record<string, unknown>

const deepest = 16

const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

function mergeWith(
  base: unknown,
  over: unknown,
  merge: (base: unknown, over: unknown, name: string) => unknown,
): unknown {
  if (!isSettings(base) || !isSettings(over)) return over ?? base
  const names = new Set([...Object.keys(base), ...Object.keys(over)])
  return Object.fromEntries([...names].map((name) => [name, merge(own(base, name), own(over, name), name)]))
}

const replace = (base: unknown, over: unknown): unknown => (over === undefined ? base : over)
const shallow = (base: unknown, over: unknown): unknown => mergeWith(base, over, replace)
const both = (base: unknown, over: unknown): unknown => (base && over ? [base, over].flat() : (over ?? base))

function mergeSetting(base: unknown, over: unknown, name: string): unknown {
  if (name === 'on') return mergeWith(base, over, both)
  if (name === 'validate') return both(base, over)
  if (name === 'fields' || name === 'relations') return mergeWith(base, over, shallow)
  return shallow(base, over)
}

function flatten(entity: unknown, depth = 0): unknown {
  if (!isSettings(entity) || depth > deepest) return entity
  const { extends: given = [], ...rest } = entity
  const fragments = [given].flat()
  // Anything else is left in place, for the check to report.
  if (!fragments.every(isSettings)) return entity
  return [...fragments.map((fragment) => flatten(fragment, depth + 1)), rest].reduce((base, over) =>
    mergeWith(base, over, mergeSetting),
  )
}

/** Folds each entity's fragments into it, before anything is checked against that entity's names. */
export function applyFragments(config: unknown): unknown {
  if (!isSettings(config) || !isSettings(config.entities)) return config
  const entities = Object.entries(config.entities).map(([name, entity]) => [name, flatten(entity)])
  return { ...config, entities: Object.fromEntries(entities) }
}

import type { Entity } from '@/lib/model/entities/types'

export interface Section {
  /** Empty for the entities that stand under no heading. */
  heading: string
  entities: Entity[]
  /** Of less interest, so that a long sidebar starts with it closed. */
  rest?: 'more' | 'details'
}

/** As many as can be taken in at a glance. */
const mostLeading = 10
/** So few need no ranking, and are easier to find by name. */
const mostUnranked = 12
/** An entity leads only if it weighs this share of the heaviest. */
const leastShare = 0.25

export const byRank = (a: Entity, b: Entity): number => Number(!!a.minor) - Number(!!b.minor)

const byName = (a: Entity, b: Entity): number => byRank(a, b) || a.plural.localeCompare(b.plural, 'en')
const byWeight = (a: Entity, b: Entity): number => (b.weight ?? 0) - (a.weight ?? 0) || byName(a, b)

/** The main entities, heaviest first. */
function leadersOf(entities: Entity[]): Entity[] {
  const candidates = entities.filter(({ main, weight }) => main || weight)
  // Where nothing stands out, any ten would be an arbitrary choice.
  const areAlike = candidates.every(({ main, weight }) => !main && weight === candidates[0]?.weight)
  if (candidates.length <= mostUnranked || areAlike) return candidates.toSorted(byName)
  const ranked = candidates.toSorted(byWeight)
  const least = leastShare * (ranked[0]?.weight ?? 0)
  const chosen = ranked.filter(({ main }) => main)
  const guessed = ranked.filter(({ main, weight = 0 }) => !main && weight >= least)
  return [...chosen, ...guessed.slice(0, Math.max(0, mostLeading - chosen.length))]
}

/** What the user has pinned, the main entities, configured groups in the model's order, and then the rest. */
export function sectionsOf(entities: Entity[], pins: string[] = []): Section[] {
  const shown = entities.filter(({ hidden }) => !hidden)
  const pinned = pins.flatMap((pin) => shown.filter(({ name }) => name === pin))
  const leaders = leadersOf(shown.filter(({ group, view, main }) => !group && (main || !view)))
  const more: Section = { heading: 'More', entities: [], rest: 'more' }
  const minor: Section = { heading: 'Details and links', entities: [], rest: 'details' }
  const views: Section = { heading: 'Database views', entities: [], rest: 'more' }
  const groups = new Map<string, Section>()
  for (const entity of shown) {
    const { group } = entity
    if (group && !groups.has(group)) groups.set(group, { heading: group, entities: [] })
    if (leaders.includes(entity) || pinned.includes(entity)) continue
    const section = groups.get(group ?? '') ?? (entity.view ? views : entity.minor ? minor : more)
    section.entities.push(entity)
  }
  const rest = [...groups.values(), more, minor, views]
  for (const section of rest) section.entities.sort(byName)
  return [
    { heading: 'Pinned', entities: pinned },
    { heading: pinned.length ? 'Main' : '', entities: leaders.filter((entity) => !pinned.includes(entity)) },
    ...rest,
  ].filter((section) => section.entities.length)
}

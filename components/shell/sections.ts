import type { Entity } from '@/lib/model/entities/types'

export interface Section {
  /** Empty for the entities that stand under no heading. */
  heading: string
  entities: Entity[]
  minor?: boolean
}

export const byRank = (a: Entity, b: Entity): number => Number(!!a.minor) - Number(!!b.minor)

const mainFirst = (a: Entity, b: Entity): number => byRank(a, b) || a.plural.localeCompare(b.plural, 'en')

/** Ungrouped entities, then configured groups in the model's order, then minor entities, then views. */
export function sectionsOf(entities: Entity[]): Section[] {
  const plain: Section = { heading: '', entities: [] }
  const views: Section = { heading: 'Database views', entities: [] }
  const minor: Section = { heading: 'Details and links', entities: [], minor: true }
  const groups = new Map<string, Section>()
  for (const entity of entities.filter(({ hidden }) => !hidden)) {
    const { group } = entity
    if (group && !groups.has(group)) groups.set(group, { heading: group, entities: [] })
    const section = groups.get(group ?? '') ?? (entity.view ? views : entity.minor ? minor : plain)
    section.entities.push(entity)
  }
  const sections = [plain, ...groups.values(), minor, views].filter((section) => section.entities.length)
  for (const section of sections) section.entities.sort(mainFirst)
  return sections
}

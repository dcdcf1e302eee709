import type { Entity } from '@/lib/model/entities/types'
import { entityOf, rootId, rowOf } from './cells'
import { isFact, isUnasked, membersOf, type Member } from './members'
import type { FormState, Place, RowId } from './types'
import { appliesNow } from './values'

export interface Part {
  title?: string
  help?: string
  members: Member[]
}

export interface Tab {
  name: string
  parts: Part[]
}

/** A record's sections. The tabs stand together where the first is declared, and facts with no heading come last. */
export interface Layout {
  above: Part[]
  tabs: Tab[]
  below: Part[]
}

const cache = new WeakMap<Entity, Layout>()

export function layoutOf(state: FormState): Layout {
  const entity = entityOf(state, rootId)
  const cached = cache.get(entity)
  if (cached) return cached
  const all = membersOf(state, rootId)
  const layout: Layout = { above: [], tabs: [], below: [] }
  const facts: Member[] = []
  for (const { tab, members, ...heading } of entity.sections ?? [{ members: entity.order }]) {
    const part = {
      ...heading,
      members: members.flatMap((name) => all.find((each) => each.name === name) ?? []),
    }
    if (!tab && !part.title) {
      facts.push(...part.members.filter(isFact))
      part.members = part.members.filter((member) => !isFact(member))
    }
    const shared = layout.tabs.find(({ name }) => name === tab)
    if (!tab) (layout.tabs.length ? layout.below : layout.above).push(part)
    else if (shared) shared.parts.push(part)
    else layout.tabs.push({ name: tab, parts: [part] })
  }
  layout.below.push({ members: facts })
  cache.set(entity, layout)
  return layout
}

export const isShown = (state: FormState, id: RowId, member: Member): boolean =>
  appliesNow(state, id, member) && !(isUnasked(member) && rowOf(state.draft, id).state === 'new')

export const hasContent = (state: FormState, { members }: Part): boolean =>
  members.some((member) => isShown(state, rootId, member))

/** The tab that a cell is in, however deeply its row is nested. */
export function tabOf(state: FormState, place: Place): string | undefined {
  const { parent } = rowOf(state.draft, place.id)
  if (parent) return tabOf(state, parent)
  const holds = ({ members }: Part): boolean => members.some(({ name }) => name === place.name)
  return layoutOf(state).tabs.find(({ parts }) => parts.some(holds))?.name
}

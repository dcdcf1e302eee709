import type { ActivityScreen } from '@/components/history/activity-screen'
import type { EntryScreen } from '@/components/history/entry-screen'
import { readEntry, readHistory } from '@/lib/features/history/read/feed'
import { peopleFor } from '@/lib/features/history/read/people'
import { contextFor, type LoadFor } from './screen'

const title = 'Activity'

export const loadActivity: LoadFor<typeof ActivityScreen> = async (asked) => {
  const context = contextFor(asked)
  const [entity, key, user] = ['entity', 'key', 'user'].map((name) => asked.query.get(name) || undefined)
  const filter = { entity, key, user }
  const served = await readHistory(context, filter)
  return { title, props: { filter, served, people: await peopleFor(context, served.entries) } }
}

export const loadEntry: LoadFor<typeof EntryScreen, 'id'> = async (asked) => ({
  title,
  props: { entry: await readEntry(contextFor(asked), asked.params.id) },
})

import { request } from '@/components/api/request'
import { belongsTos } from '@/lib/model/entities/lookup'
import type { StaleReply, StaleRequest } from '@/lib/model/wire/choices'
import { Refusal } from '@/lib/model/wire/refusal'
import { cellName, entityOf, placeOf, relationAt } from '../draft/cells'
import { pickLabel } from '../draft/labels'
import { isLocked } from '../draft/members'
import { isStoredKey, pickedKey } from '../draft/picks'
import { formRow } from '../draft/scope'
import type { Edits, FormState, Place, RowId } from '../draft/types'
import type { Session } from './session'

type Question = StaleRequest['picks'][number] & { place: Place }

const pause = 250
const batch = 200

/** The picks that the edits since `before` may have shut out, by the address that can tell. */
function questionsSince(state: FormState, before: Edits): Map<string, Question[]> {
  const { model, draft, edits } = state
  const cells = new Set(Object.keys(edits).filter((cell) => edits[cell] !== before[cell]))
  const edited = new Set([...cells].map((cell) => placeOf(cell).id))
  const isAffected = (id?: RowId): boolean =>
    !!id && (edited.has(id) || isAffected(draft.rows[id]?.parent?.id))
  const questions = new Map<string, Question[]>()
  for (const { id, entity } of Object.values(draft.rows).filter((row) => isAffected(row.id))) {
    for (const relation of belongsTos(entityOf(state, id))) {
      const place = { id, name: relation.name }
      const key = relation.dependent && !relation.readOnly ? pickedKey(state, place) : null
      if (key === null || !isStoredKey(key) || cells.has(cellName(place)) || isLocked(state, id)) continue
      const address = `/api/choices/${entity}/${relation.name}/stale`
      const now = formRow(state, id, relation)
      const was = formRow({ model, draft, edits: before }, id, relation)
      questions.set(address, [...(questions.get(address) ?? []), { place, key, now, was }])
    }
  }
  return questions
}

async function askWhichAreStale(questions: Map<string, Question[]>): Promise<Place[]> {
  const places: Place[] = []
  for (const [address, all] of questions) {
    for (let start = 0; start < all.length; start += batch) {
      const asked = all.slice(start, start + batch)
      const body: StaleRequest = { picks: asked.map(({ key, now, was }) => ({ key, now, was })) }
      const { stale } = await request<StaleReply>(address, { body })
      places.push(...asked.filter((_, at) => stale[at]).map(({ place }) => place))
    }
  }
  return places
}

/** Clears and flags each pick whose filter depends on a value that has changed, and no longer lets it pass. */
export class StaleWatcher {
  private checked: Edits = {}
  private revision = 0
  private due = false
  private timer?: ReturnType<typeof setTimeout>
  private running?: Promise<boolean>

  constructor(private readonly session: Session) {}

  schedule(): void {
    if (!this.session.model.entities.some(({ relations }) => relations.some(({ dependent }) => dependent)))
      return
    this.revision++
    this.due = true
    clearTimeout(this.timer)
    this.timer = setTimeout(() => void this.flush(), pause)
  }

  restart(): void {
    this.revision++
    this.checked = {}
  }

  /** Checks at once, and says whether any pick was cleared. */
  flush(): Promise<boolean> {
    this.running ??= this.run().finally(() => (this.running = undefined))
    return this.running
  }

  private async run(): Promise<boolean> {
    let cleared = false
    while (this.due) {
      this.due = false
      const { revision, session } = this
      const { edits } = session
      const stale = await askWhichAreStale(questionsSince(session, this.checked)).catch((error: unknown) => {
        // The save checks every pick again, so a failure here costs only the early warning.
        if (error instanceof Refusal) return []
        throw error
      })
      if (revision !== this.revision) continue
      this.checked = edits
      if (stale.length) this.clear(stale)
      cleared ||= stale.length > 0
    }
    return cleared
  }

  private clear(places: Place[]): void {
    const { session } = this
    const problems = places.map((place) => {
      const label = pickLabel(session, relationAt(session, place), pickedKey(session, place))
      return { ...place, code: 'stale', message: `“${label}” no longer fits, and was cleared.` }
    })
    session.show(() => {
      session.edit(Object.fromEntries(places.map((place) => [cellName(place), null])))
      session.flag(problems)
    })
  }
}

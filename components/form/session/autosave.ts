import { toast } from '@/components/ui/toast'
import { cellName, entityOf, own, placeOf, rootId, rowOf, viaOf } from '../draft/cells'
import { isCell, isFixed, isLocked, membersOf } from '../draft/members'
import { rebaseDraft } from '../draft/rebase'
import { keepable } from '../draft/snapshot'
import type { Edits, FormState, Snapshot } from '../draft/types'
import { readDraft, writeDraft } from './draft-storage'
import { viewOf } from './list-view'
import type { Session } from './session'

interface Kept extends Snapshot, Pick<Session, 'views' | 'expanded' | 'tab'> {
  key: string
  unanswered: Snapshot[]
  hasFailedForGood?: boolean
  omitted: string[]
}

const pause = 500

/** Throws if the draft names an entity or relation that is gone. Adds what can no longer be set to `omitted`. */
function usableEdits(state: FormState, omitted: Set<string>): Edits {
  for (const { id } of Object.values(state.draft.rows)) void [entityOf(state, id), viaOf(state, id)]
  const usable = Object.entries(state.edits).filter(([cell, value]) => {
    const { id, name } = placeOf(cell)
    const row = rowOf(state.draft, id)
    if (row.state === 'stored' && value === own(row.cells, name)) return false
    const member = membersOf(state, id).find((each) => each.name === name)
    const isLost = member && (isFixed(member) || !isCell(member))
    if (isLost) omitted.add(member.label)
    return !isLost
  })
  return Object.fromEntries(usable)
}

/**
 * Keeps an unsaved form in the tab's own storage, which outlasts a reload and a visit to the sign-in page.
 * Another tab on the same record has a draft of its own.
 */
export class Autosave {
  private user = ''
  private name?: string
  private revision = 0
  private timer?: ReturnType<typeof setTimeout>

  constructor(private readonly session: Session) {}

  /** Brings back this user's draft of the record, and keeps each change until the function returned is called. */
  start(user: string): () => void {
    this.user = user
    if (!this.name) this.restore()
    this.name = this.currentName()
    const unsubscribe = this.session.subscribe(() => this.schedule())
    const flush = (): void => void (this.timer && this.write())
    addEventListener('pagehide', flush)
    document.addEventListener('visibilitychange', flush)
    return () => {
      flush()
      unsubscribe()
      removeEventListener('pagehide', flush)
      document.removeEventListener('visibilitychange', flush)
    }
  }

  /** For work that the user has agreed to lose. */
  readonly forget = (): void => {
    clearTimeout(this.timer)
    this.timer = undefined
    if (this.name) writeDraft(this.name)
  }

  private currentName(): string {
    const { entity, draft, initial } = this.session
    const key = rowOf(draft, rootId).key || initial?.key || (initial ? `new${location.search}` : 'new')
    return `${this.user}:${entity}/${key}`
  }

  private hasWork(): boolean {
    return this.session.summary.length > 0 || this.session.delivery.unanswered.length > 0
  }

  private schedule(): void {
    if (this.revision === this.session.revision) return
    this.revision = this.session.revision
    if (!this.hasWork()) return this.forget()
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.write(), pause)
  }

  private write(): void {
    const { session } = this
    const { model, delivery, expanded, tab } = session
    this.forget()
    this.name = this.currentName()
    if (!this.hasWork()) return
    const omitted = new Set(session.restored?.omitted)
    const views = Object.keys(session.views)
      .map(placeOf)
      .map((place) => {
        const { open, editing, page, tailPage, found } = viewOf(session, place)
        return [cellName(place), { open, editing, page: found ? 0 : page, tailPage, query: '' }]
      })
    const kept: Kept = {
      ...keepable(model, session, omitted),
      key: delivery.key,
      unanswered: delivery.unanswered.map((tried) => keepable(model, tried, new Set())),
      hasFailedForGood: delivery.hasFailedForGood,
      omitted: [...omitted],
      views: Object.fromEntries(views),
      expanded,
      tab,
    }
    const isUnkept = !writeDraft(this.name, JSON.stringify(kept))
    if (isUnkept !== session.isUnkept) session.show(() => (session.isUnkept = isUnkept))
  }

  private restore(): void {
    const { session } = this
    const { model, initial } = session
    const text = readDraft(this.currentName())
    if (!text || isLocked(session, rootId)) return
    try {
      const { draft, edits, key, unanswered, views, expanded, tab, ...kept }: Kept = JSON.parse(text)
      const omitted = new Set(kept.omitted)
      const typedEarly = Object.entries(session.edits).filter(([cell]) => placeOf(cell).id === rootId)
      const state = { model, draft, edits: { ...edits, ...Object.fromEntries(typedEarly) } }
      // While a save may have been stored, its rows could not be told from those of the form.
      if (!unanswered.length) {
        state.edits = usableEdits(state, omitted)
        if (initial?.key && rowOf(draft, rootId).state === 'stored') rebaseDraft(state, initial)
      } else usableEdits(state, omitted)
      session.change(() => {
        Object.assign(session, {
          draft,
          views,
          expanded,
          tab,
          firstCounts: {},
          restored: { omitted: [...omitted] },
        })
        Object.assign(session.delivery, { key, unanswered, hasFailedForGood: !!kept.hasFailedForGood })
        session.reset(state.edits)
      })
    } catch {
      writeDraft(this.currentName())
      toast('Your unsaved changes no longer fit this form, and could not be restored.', 'danger')
    }
  }
}

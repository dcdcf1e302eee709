import { createFormControl, type FieldErrors, type ResolverResult } from 'react-hook-form'
import { forgetTyping } from '@/components/fields/typing-undo'
import type { Undoable } from '@/components/history/use-undo'
import type { Model } from '@/lib/model/entities/types'
import type { Consequences } from '@/lib/model/wire/impact'
import type { Row } from '@/lib/model/wire/rows'
import { cellName, placeOf, rootId, rowOf } from '../draft/cells'
import type { Conflict } from '../draft/conflicts'
import { diffDraft, isEmptyDiff } from '../draft/diff'
import { membersOf } from '../draft/members'
import { addRequiredRows, createDraft } from '../draft/new-rows'
import { summarise } from '../draft/summary'
import type { CellProblem, Draft, Edits, FormState, Place, RowId } from '../draft/types'
import { validate } from '../draft/validate'
import { appliesNow } from '../draft/values'
import { Autosave } from './autosave'
import { Delivery } from './delivery'
import type { ListView } from './list-view'
import type { Paste } from './paste-undo'
import { StaleWatcher } from './stale-watcher'

/** A new row that is being filled in, in a dialog over the form. */
export interface RowDialog {
  id: RowId
  /** The cell that takes the focus when it opens. */
  focus?: Place
  /** Both are set only while the row is first being made. */
  onConfirm?: () => void
  onCancel?: () => void
}

/** Beyond this many rows, the summary waits for a pause in the typing. */
const quickRows = 300
const mostFlags = 200

/**
 * One open form. react-hook-form holds the edits and their errors, the draft holds the rows, and the rest is
 * what is on screen. Components select from it, so that a change renders only what it alters.
 */
export class Session implements FormState {
  draft: Draft
  edits: Edits = {}
  errors: FieldErrors<Edits> = {}
  /** Problems that belong to no cell. */
  notices: string[] = []
  /** The last save failed in a way that does not say whether it was stored. */
  inDoubt = false
  conflicts: Conflict[] = []
  /** The conflicts are on screen. */
  comparing = false
  /** The last save that was stored, and its entry in the history. */
  saved?: { message: string } & Undoable
  /** What the save under way waits for the user to agree to. */
  question?: { consequences: Consequences; answer: (goesOn: boolean) => void }
  /** The blocks pasted since the last save, which Undo takes back from the last. */
  pastes: Paste[] = []
  /** Set while the form holds a restored draft. `omitted` has the labels of the values that it lacked. */
  restored?: { omitted: string[] }
  /** The browser would not store the draft. */
  isUnkept = false
  /** Raised by each change of what would be saved. */
  revision = 0
  /** What a save would do. Empty when nothing would be lost by leaving. */
  summary: string[] = []
  saving = false
  /** The form has been on screen, and has its script. */
  isOpen = false
  views: Record<string, ListView> = {}
  /** How many rows each relation had when it was first shown. */
  firstCounts: Record<string, number> = {}
  expanded: Record<RowId, boolean> = {}
  tab?: string
  dialogs: RowDialog[] = []
  /** Look-ups that a save has to wait for. */
  readonly pending = new Set<Promise<unknown>>()
  readonly stale = new StaleWatcher(this)
  readonly delivery = new Delivery()
  readonly autosave = new Autosave(this)
  readonly form = createFormControl<Edits>({
    defaultValues: {},
    shouldFocusError: false,
    resolver: (values) => this.resolve(values),
  })

  private readonly listeners = new Set<() => void>()
  private readonly rowsAtStart: number
  private depth = 0
  private summaryDue = false
  private summaryTimer?: ReturnType<typeof setTimeout>

  constructor(
    readonly model: Model,
    readonly entity: string,
    readonly initial?: Row,
    /** `initial` only names the new record's parent, so there is nothing to lose yet. */
    readonly isPreset = false,
  ) {
    this.draft = createDraft(model, entity, initial)
    this.rowsAtStart = this.draft.rowsMade
    if (initial && !initial.key) this.summarise()
    this.form.subscribe({
      formState: { values: true, errors: true },
      callback: ({ values, errors }) =>
        this.show(() => {
          this.edits = values
          this.errors = errors ?? {}
        }),
    })
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Changes what is on screen. Nested calls are announced once. */
  show<T>(action: () => T): T {
    this.depth++
    try {
      return action()
    } finally {
      if (--this.depth === 0) this.announce()
    }
  }

  /** Changes what would be saved. */
  change<T>(action: () => T): T {
    this.summaryDue = true
    this.revision++
    return this.show(action)
  }

  edit(edits: Edits): void {
    this.change(() => {
      this.form.setValues(edits)
      const ids = new Set(Object.keys(edits).map((cell) => placeOf(cell).id))
      for (const id of ids) addRequiredRows(this, id)
      this.unflag([
        ...Object.keys(edits),
        ...Object.keys(this.errors).filter((cell) => this.isMoot(cell, ids)),
      ])
      this.stale.schedule()
    })
  }

  /** Replaces all edits, and forgets every problem. */
  reset(edits: Edits = {}): void {
    this.change(() => {
      this.form.reset(edits, { keepDefaultValues: true })
      forgetTyping()
      this.pastes = []
      this.summary = []
      this.notices = []
      this.conflicts = []
      this.comparing = false
      this.stale.restart()
    })
  }

  /** Starts keeping drafts for this user, until the function returned is called. */
  open(user: string): () => void {
    this.isOpen = true
    return this.autosave.start(user)
  }

  setExpanded(id: RowId, expanded: boolean): void {
    this.show(() => (this.expanded[id] = expanded))
  }

  flag(problems: CellProblem[]): void {
    this.show(() => {
      for (const { code, message, ...place } of problems.slice(0, mostFlags)) {
        this.form.setError(cellName(place), { type: code, message })
      }
    })
  }

  unflag(cells: string[]): void {
    const flagged = cells.filter((cell) => this.errors[cell])
    if (flagged.length) this.form.clearErrors(flagged)
  }

  /** Whether an edit of these rows has taken a flagged cell off the form, or may have mended its whole row. */
  private isMoot(cell: string, edited: Set<RowId>): boolean {
    for (let place: Place | undefined = placeOf(cell); place; place = rowOf(this.draft, place.id).parent) {
      if (!edited.has(place.id)) continue
      const { id, name } = place
      const member = membersOf(this, id).find((each) => each.name === name)
      if (member ? !appliesNow(this, id, member) : !name) return true
    }
    return false
  }

  private resolve(values: Edits): ResolverResult<Edits> {
    const errors: FieldErrors<Edits> = {}
    const problems = validate(this, diffDraft(this))
    for (const { code, message, ...place } of problems) errors[cellName(place)] ??= { type: code, message }
    return problems.length ? { values: {}, errors } : { values, errors: {} }
  }

  private announce(): void {
    if (this.summaryDue) {
      this.summaryDue = false
      clearTimeout(this.summaryTimer)
      if (this.draft.rowsMade < quickRows || !this.summary.length || this.saving) this.summarise()
      else this.summaryTimer = setTimeout(() => this.show(() => this.summarise()), 200)
    }
    for (const listener of this.listeners) listener()
  }

  private summarise(): void {
    const diff = diffDraft(this)
    const isBlank = rowOf(this.draft, rootId).state === 'new' && (!this.initial || this.isPreset)
    const isFilledIn = (): boolean =>
      Object.values(this.edits).some((value) => value !== null && value !== undefined) ||
      (diff.lists.length > 0 && this.draft.rowsMade > this.rowsAtStart)
    const untouched = isBlank ? !isFilledIn() : isEmptyDiff(diff)
    const summary = untouched ? [] : summarise(this.model, diff)
    if (summary.join() !== this.summary.join()) this.summary = summary
  }
}

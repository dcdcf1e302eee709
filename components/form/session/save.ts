import { consequencesIn, wasTold, type Told } from '@/components/confirm/consequences'
import { cancelUploads, uploadsEnded } from '@/components/fields/files/uploads'
import { toast } from '@/components/ui/toast'
import type { Consequences } from '@/lib/model/wire/impact'
import { Refusal, type Problem } from '@/lib/model/wire/refusal'
import type { Row } from '@/lib/model/wire/rows'
import { entityOf, placeOf, rootId } from '../draft/cells'
import { isAboutOthers, isLost, isMoot } from '../draft/conflicts'
import { diffDraft, isEmptyDiff, type RowDiff } from '../draft/diff'
import { droppedMembers } from '../draft/dropped'
import { locate } from '../draft/locate'
import { isCell } from '../draft/members'
import { forgetRow, resolveConflicts, type Choices } from '../draft/resolve'
import { settle, type Sent } from '../draft/settle'
import { copyOf } from '../draft/snapshot'
import { revertStructure } from '../draft/structure'
import { findConflicts, readRow } from './compare'
import { leavesDoubt, type Delivered } from './delivery'
import { patchView, viewOf, windowAt } from './list-view'
import { loadAll, searchRows } from './load-rows'
import { revealProblem } from './reveal'
import type { Session } from './session'
import { isVisibleTo } from './shown-rows'

function showProblems(session: Session, diff: RowDiff, problems: Problem[]): void {
  const placed = problems.map((problem) => ({ ...problem, ...locate(session, diff, problem.path) }))
  const isGeneral = ({ id, name }: (typeof placed)[number]): boolean => id === rootId && !name
  const general = placed.filter(
    (each) => isGeneral(each) && !(session.conflicts.length && isAboutOthers(each)),
  )
  session.show(() => {
    session.notices = [...new Set(general.map(({ message }) => message))]
    // The dialog says the rest, and a table's cell has little room.
    const brief = (problem: (typeof placed)[number]): typeof problem =>
      session.conflicts.length && problem.code === 'conflict'
        ? { ...problem, message: 'Changed by someone else.' }
        : problem
    session.flag(placed.filter((problem) => !isGeneral(problem)).map(brief))
  })
}

/** Rows can be removed only by key, so a relation that no longer applies has to be read to its end. */
async function loadDropped(session: Session): Promise<string | undefined> {
  for (const id of new Set(Object.keys(session.edits).map((cell) => placeOf(cell).id))) {
    for (const { name } of droppedMembers(session, id).filter((member) => !isCell(member))) {
      const failure = await loadAll(session, { id, name })
      if (failure) return failure
    }
  }
  return undefined
}

function carryOn(session: Session, sent: Sent, reply: Row): void {
  session.change(() => {
    for (const place of Object.keys(session.views).map(placeOf)) {
      patchView(session, place, { held: windowAt(session, place) })
    }
    session.reset(settle(session, sent, reply))
    session.restored = undefined
    for (const place of Object.keys(session.views).map(placeOf)) {
      const { query } = viewOf(session, place)
      if (query) void searchRows(session, place, query)
    }
  })
}

/** Says whether the refusal was only about rows that are gone anyway, so that the save can go again. */
async function takeRefusal(session: Session, diff: RowDiff, refused: Refusal): Promise<boolean> {
  const found = await findConflicts(session, diff, refused.errors)
  const moot = found.filter((each) => isLost(each) && isMoot(session, diff, each))
  const conflicts = found.filter((each) => !moot.includes(each))
  const goesAgain = moot.length > 0 && !conflicts.length
  session.change(() => {
    Object.assign(session, { conflicts, comparing: conflicts.length > 0, inDoubt: leavesDoubt(refused) })
    if (!goesAgain) showProblems(session, diff, refused.errors)
    for (const { id } of moot) forgetRow(session.draft, id)
    session.unflag(
      Object.keys(session.errors).filter((cell) => moot.some(({ id }) => placeOf(cell).id === id)),
    )
  })
  return goesAgain
}

interface SaveOptions {
  /** Someone else is known to have saved. */
  isBehind?: boolean
  told?: Told
}

function askUser(session: Session, consequences: Consequences): Promise<boolean> {
  return new Promise<boolean>((answer) =>
    session.show(() => (session.question = { consequences, answer })),
  ).finally(() => session.show(() => (session.question = undefined)))
}

/** Gives nothing if the user would rather not have the consequences. */
async function deliver(session: Session, told?: Told): Promise<Delivered | undefined> {
  // What is typed while the server answers has been neither checked nor agreed to, so it waits for the next save.
  const state = copyOf(session)
  for (let ask = '1'; ;) {
    try {
      return await session.change(() => session.delivery.save(state, ask))
    } catch (error) {
      const consequences = consequencesIn(error)
      if (!consequences) throw error
      const isKnown =
        isVisibleTo(session, diffDraft(state), consequences) || (told && wasTold(consequences, told))
      if (!isKnown && !(await askUser(session, consequences))) return undefined
      ask = consequences.token
    }
  }
}

/** Says whether there is more to send. */
async function store(session: Session, { isBehind, told }: SaveOptions): Promise<boolean> {
  const failure = await loadDropped(session)
  const diff = diffDraft(session)
  const isNew = diff.row.state === 'new'
  try {
    if (failure) showProblems(session, diff, [{ path: [], code: 'failed', message: failure }])
    else if (isNew || !isEmptyDiff(diff) || session.delivery.unanswered.length) {
      const delivered = await deliver(session, told)
      if (!delivered) return false
      const { sent, reply, isEarlier } = delivered
      const message = `${entityOf(session, rootId).title} ${isNew ? 'created' : 'saved'}`
      session.show(() => {
        carryOn(session, sent, reply)
        session.saved = { message, entry: reply.entry, irreversible: reply.irreversible }
      })
      return isEarlier && !isEmptyDiff(diffDraft(session))
    } else if (isBehind) {
      const sent = { diff, edits: session.edits, lists: { ...session.draft.lists } }
      carryOn(session, sent, await readRow(diff.row))
      toast('Nothing of yours was left to save')
    } else toast('Nothing has changed')
    return false
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    return takeRefusal(session, diff, error)
  }
}

/** Checks the form, and stores it if it is sound. Whatever goes wrong, the draft stays as it is. */
export async function save(session: Session, { isBehind, told }: SaveOptions = {}): Promise<void> {
  if (session.saving) return
  session.show(() => Object.assign(session, { saving: true, notices: [], conflicts: [], inDoubt: false }))
  try {
    const notices = await uploadsEnded()
    if (notices.length > 0) return session.show(() => void (session.notices = notices))
    await Promise.allSettled(session.pending)
    // A pick that has only just been cleared must be seen before it is stored that way.
    for (let isDue = !(await session.stale.flush()); isDue; isBehind = true) {
      isDue = false
      await session.form.handleSubmit(async () => void (isDue = await store(session, { isBehind, told })))()
    }
  } finally {
    session.show(() => (session.saving = false))
  }
  if (!session.comparing) revealProblem(session)
}

function showAllRows(session: Session): void {
  for (const place of Object.keys(session.views).map(placeOf)) {
    patchView(session, place, { query: '', found: undefined, held: undefined })
  }
}

/** Settles each conflict as the user chose, and saves what is left. */
export function saveChoices(session: Session, choices: Choices): Promise<void> {
  session.change(() => {
    if (session.conflicts.some(isLost)) showAllRows(session)
    session.reset(resolveConflicts(session, session.conflicts, choices))
  })
  return save(session, { isBehind: true })
}

/** Undoes every edit. */
export function discard(session: Session): void {
  cancelUploads()
  session.change(() => {
    revertStructure(session.draft)
    showAllRows(session)
    session.delivery.restart()
    session.restored = undefined
    session.reset()
  })
}

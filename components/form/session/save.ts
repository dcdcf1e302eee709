import { request } from '@/components/api/request'
import { cancelUploads, uploadsEnded } from '@/components/fields/files/uploads'
import { toast } from '@/components/ui/toast'
import type { Preview, SavedRow } from '@/lib/wire/change'
import { Refusal, type Problem } from '@/lib/wire/refusal'
import { cellName, entityOf, patchRow, placeOf, rootId, rowOf } from '../draft/cells'
import { toChange } from '../draft/change'
import { diffDraft, isEmptyDiff, type RowDiff } from '../draft/diff'
import { droppedMembers } from '../draft/dropped'
import { locate } from '../draft/locate'
import { isCell } from '../draft/members'
import { settle } from '../draft/settle'
import { revertStructure } from '../draft/structure'
import { patchView, viewOf, windowAt } from './list-view'
import { loadAll, searchRows } from './load-rows'
import { revealProblem } from './reveal'
import type { Session } from './session'

function send<T>(diff: RowDiff, query: string): Promise<T> {
  const { entity, key, state } = diff.row
  const body = toChange(diff)
  return state === 'new'
    ? request<T>(`/api/data/${entity}?${query}`, { body })
    : request<T>(`/api/data/${entity}/${key}?${query}`, { method: 'PATCH', body })
}

export const preview = (diff: RowDiff): Promise<Preview> => send(diff, 'dryRun=1')

function showProblems(session: Session, diff: RowDiff, problems: Problem[]): void {
  const placed = problems.map((problem) => ({ ...problem, ...locate(session, diff, problem.path) }))
  const isGeneral = ({ id, name }: (typeof placed)[number]): boolean => id === rootId && !name
  session.show(() => {
    session.notices = [...new Set(placed.filter(isGeneral).map(({ message }) => message))]
    session.conflicts = placed.flatMap(({ id, path, theirs }) =>
      theirs === undefined || path.at(-2) !== 'values' ? [] : { id, name: String(path.at(-1)), theirs },
    )
    session.flag(placed.filter((problem) => !isGeneral(problem)))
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

async function store(session: Session): Promise<void> {
  const failure = await loadDropped(session)
  const sent = { diff: diffDraft(session), edits: session.edits }
  if (failure) return showProblems(session, sent.diff, [{ path: [], code: 'failed', message: failure }])
  const isNew = sent.diff.row.state === 'new'
  if (!isNew && isEmptyDiff(sent.diff)) return toast('Nothing has changed')
  try {
    const reply = await send<SavedRow>(sent.diff, 'refs=1')
    session.change(() => {
      for (const place of Object.keys(session.views).map(placeOf)) {
        patchView(session, place, { held: windowAt(session, place) })
      }
      session.reset(settle(session, sent, reply))
      for (const place of Object.keys(session.views).map(placeOf)) {
        const { query } = viewOf(session, place)
        if (query) void searchRows(session, place, query)
      }
    })
    toast(`${entityOf(session, rootId).title} ${isNew ? 'created' : 'saved'}`)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    showProblems(session, sent.diff, error.errors)
  }
}

/** Checks the form, and stores it if it is sound. Whatever goes wrong, the draft stays as it is. */
export async function save(session: Session): Promise<void> {
  if (session.saving) return
  session.show(() => Object.assign(session, { saving: true, notices: [], conflicts: [] }))
  try {
    const notices = await uploadsEnded()
    if (notices.length > 0) return session.show(() => void (session.notices = notices))
    await Promise.allSettled(session.pending)
    // A pick that has only just been cleared must be seen before it is stored that way.
    if (!(await session.stale.flush())) await session.form.handleSubmit(() => store(session))()
  } finally {
    session.show(() => (session.saving = false))
  }
  revealProblem(session)
}

/** Takes the other editor's values as seen, so that the next save replaces them. */
export function overrule(session: Session): Promise<void> {
  session.change(() => {
    for (const { id, name, theirs } of session.conflicts) {
      patchRow(session.draft, id, { cells: { ...rowOf(session.draft, id).cells, [name]: theirs } })
    }
    session.unflag(session.conflicts.map(cellName))
  })
  return save(session)
}

/** Goes back to the stored record. */
export function discard(session: Session): void {
  cancelUploads()
  session.change(() => {
    revertStructure(session.draft)
    for (const place of Object.keys(session.views).map(placeOf)) {
      patchView(session, place, { query: '', found: undefined, held: undefined })
    }
    session.reset()
  })
}

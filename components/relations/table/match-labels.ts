import { cellName, entityOf } from '@/components/form/draft/cells'
import { isStoredKey, keyForText, originalKey, pickedKey, rememberPick } from '@/components/form/draft/picks'
import { formRow, pickerScope, unsavedChoices } from '@/components/form/draft/scope'
import type { CellProblem, Edits, RowId } from '@/components/form/draft/types'
import { cellsForPick, editsFor } from '@/components/form/session/picking'
import type { Session } from '@/components/form/session/session'
import { countOf, inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Choice } from '@/lib/model/wire/choices'
import { Refusal } from '@/lib/model/wire/refusal'
import { resolveLabels } from '../picker/resolve-labels'

interface PastedCell {
  id: RowId
  text: string
}

/** Rows share one look-up, unless their choices depend on their own values. */
function groupsOf(session: Session, relation: Relation, cells: PastedCell[]): PastedCell[][] {
  const groups = new Map<string, PastedCell[]>()
  for (const cell of cells) {
    const scope = relation.dependent ? JSON.stringify(formRow(session, cell.id, relation).values) : ''
    const group = groups.get(scope) ?? []
    groups.set(scope, group)
    group.push(cell)
  }
  return [...groups.values()]
}

async function lookUp(
  session: Session,
  relation: Relation,
  group: PastedCell[],
): Promise<Map<string, Choice[]> | string> {
  const { name } = relation
  const id = group[0]?.id ?? ''
  // The pasted rows let go of what they held, and a row that is taken twice is flagged as a duplicate later.
  const freed = group
    .flatMap((cell) => originalKey(session.draft, { id: cell.id, name }) ?? [])
    .filter(isStoredKey)
  const { key, values, parent, freed: released = [] } = pickerScope(session, { id, name })
  const source = {
    entity: entityOf(session, id).name,
    relation: name,
    scope: () => ({ key, values, parent, freed: [...new Set([...released, ...freed])] }),
    extras: () => unsavedChoices(session, relation.target, id),
  }
  try {
    return await resolveLabels(source, [...new Set(group.map(({ text }) => text))])
  } catch (error) {
    if (error instanceof Refusal) return error.message
    throw error
  }
}

function problemWith(target: Entity, text: string, matches: number): string {
  return matches
    ? `“${text}” matches ${countOf(matches, target)}. Choose one.`
    : `No ${inSentence(target.title)} that can be chosen here is called “${text}”.`
}

/** Picks by label. Text that matches no single row stays in its cell, flagged, and holds up the save. */
export async function matchLabels(
  session: Session,
  relation: Relation,
  pasted: PastedCell[],
  typed: Edits,
): Promise<void> {
  const { name } = relation
  const target = targetOf(session.model, relation)
  const hold = (text: string, problem: string): void =>
    rememberPick(session.draft, target.name, {
      key: keyForText(text),
      label: text,
      hint: '',
      values: {},
      problem,
    })
  const cells = pasted.map(({ id, text }) => ({ id, text: text.trim() }))
  for (const { text } of cells) hold(text, 'Still being looked up.')
  session.edit(
    Object.fromEntries(cells.map(({ id, text }) => [cellName({ id, name }), text ? keyForText(text) : null])),
  )

  for (const group of groupsOf(
    session,
    relation,
    cells.filter(({ text }) => text),
  )) {
    const found = await lookUp(session, relation, group)
    const edits: Edits = {}
    const problems: CellProblem[] = []
    for (const { id, text } of group) {
      if (pickedKey(session, { id, name }) !== keyForText(text)) continue
      const matches = typeof found === 'string' ? [] : (found.get(text) ?? [])
      const [only] = matches
      if (only && matches.length === 1)
        Object.assign(edits, editsFor(id, cellsForPick(session, relation, only)))
      else {
        const message = typeof found === 'string' ? found : problemWith(target, text, matches.length)
        hold(text, message)
        problems.push({ id, name, code: 'unmatched', message })
      }
    }
    session.show(() => {
      // A value that was pasted outranks one that the pick would copy.
      session.edit(
        Object.fromEntries(Object.entries(edits).filter(([cell]) => (typed[cell] ?? null) === null)),
      )
      session.flag(problems)
    })
  }
}

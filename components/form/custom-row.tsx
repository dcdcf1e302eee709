import type { Form, FormField } from 'inlay-admin/ui'
import { useMemo, type ReactNode } from 'react'
import { FormLinkContext, type FormLink } from '@/components/custom/form-link'
import { wireValue } from '@/components/custom/wire-value'
import { cellName, cellValue, rootId, rowOf } from './draft/cells'
import { isFixed, isLocked, isRelation, membersOf } from './draft/members'
import type { RowId } from './draft/types'
import { save } from './session/save'
import type { Session } from './session/session'
import { useSession } from './session/use-session'

export function storedKey({ draft }: Session): string | undefined {
  const { state, key } = rowOf(draft, rootId)
  return state === 'stored' ? key : undefined
}

function fieldIn(session: Session, id: RowId, name: string): FormField | undefined {
  // A row that has just been dropped is asked once more.
  const field = session.draft.rows[id] && membersOf(session, id).find((member) => member.name === name)
  if (!field || isRelation(field)) return undefined
  const place = { id, name }
  const isDisabled = (): boolean => isFixed(field) || isLocked(session, id)
  return {
    value: cellValue(session, place) ?? null,
    disabled: isDisabled(),
    error: session.errors[cellName(place)]?.message,
    setValue(value) {
      if (isDisabled()) throw new Error(`${field.label} cannot be changed here.`)
      session.edit({ [cellName(place)]: wireValue(field, value) })
    },
  }
}

const formOf = (session: Session): Form => ({
  entity: session.entity,
  recordKey: storedKey(session),
  dirty: session.summary.length > 0,
  saving: session.saving,
  save: async () => void (await save(session)),
})

/** Gives the earlier object again, as long as it says the same. */
function steady<T>(): (name: string, made: T) => T {
  const known = new Map<string, { text: string | undefined; made: T }>()
  return (name, made) => {
    const [text, earlier] = [JSON.stringify(made), known.get(name)]
    if (earlier && earlier.text === text) return earlier.made
    known.set(name, { text, made })
    return made
  }
}

function linkTo(session: Session, id: RowId): FormLink {
  const [fields, forms] = [steady<FormField | undefined>(), steady<Form>()]
  return {
    subscribe: session.subscribe,
    field: (name) => fields(name, fieldIn(session, id, name)),
    form: () => forms('', formOf(session)),
    lastSave: () => session.saved,
  }
}

/** Lets the hooks of `inlay-admin/ui` reach one row of the form. */
export function CustomRow({ id, children }: { id: RowId; children: ReactNode }): ReactNode {
  const session = useSession()
  return (
    <FormLinkContext value={useMemo(() => linkTo(session, id), [session, id])}>{children}</FormLinkContext>
  )
}

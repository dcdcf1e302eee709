import { useState } from 'react'
import { request } from '@/components/api/request'
import { consequencesIn } from '@/components/confirm/consequences'
import type { Member } from '@/components/form/draft/members'
import type { Entity } from '@/lib/model/entities/types'
import type { SavedRow } from '@/lib/model/wire/change'
import type { Consequences } from '@/lib/model/wire/impact'
import { Refusal, type Problem } from '@/lib/model/wire/refusal'
import type { Row } from '@/lib/model/wire/rows'
import { baseOf } from './editable'
import { changeOf, faultOf, type Setting } from './setting'

interface State {
  busy?: boolean
  error?: string
  /** The record as it is stored now, after a conflict. The next save is measured against it. */
  theirs?: Row
  /** What the server has asked about a value. Saving that same value again agrees to it. */
  asked?: { setting: Setting; consequences: Consequences }
}

export interface CellSave extends State {
  /** Gives nothing if the value was refused. */
  save: (setting: Setting) => Promise<SavedRow | undefined>
}

/** A rule across the record may object at a field that is not on screen. */
function namingField(entity: Entity, edited: Member, { path: [, name], message }: Problem): string {
  const other = [...entity.fields, ...entity.relations].find((member) => member.name === name)
  return other && other.name !== edited.name ? `${other.label}: ${message}` : message
}

export function useCellSave(entity: Entity, member: Member, row: Row): CellSave {
  const [state, setState] = useState<State>({})
  const { theirs, asked } = state
  const address = `/api/data/${entity.name}/${row.key}`

  async function save(setting: Setting): Promise<SavedRow | undefined> {
    const fault = faultOf(setting)
    const ask = asked?.setting === setting ? asked.consequences.token : '1'
    setState({ theirs, asked, busy: !fault, error: fault })
    if (fault) return undefined
    const body = { ...changeOf([setting]), base: baseOf(entity, member, theirs ?? row) }
    try {
      return await request<SavedRow>(`${address}?${new URLSearchParams({ ask, refs: '1' })}`, {
        method: 'PATCH',
        body,
      })
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const consequences = consequencesIn(error)
      if (consequences) {
        setState({ theirs, asked: { setting, consequences } })
        return undefined
      }
      const conflict = error.errors.some(({ code }) => code === 'conflict')
      const stored = conflict ? await request<Row>(address).catch(() => undefined) : undefined
      const messages = new Set(error.errors.map((problem) => namingField(entity, member, problem)))
      setState(stored ? { theirs: stored } : { theirs, error: [...messages].join(' ') })
      return undefined
    }
  }

  return { ...state, save }
}

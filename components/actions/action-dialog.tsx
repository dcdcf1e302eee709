'use client'

import { useState, type ReactNode } from 'react'
import { FieldInput } from '@/components/fields/field-input'
import { useUndoToast, type ShownRecord } from '@/components/history/use-undo'
import { countOf } from '@/components/ui/wording'
import { own } from '@/lib/model/collections/own'
import type { Action, Entity, Field } from '@/lib/model/entities/types'
import type { BulkResult } from '@/lib/model/wire/bulk'
import type { Problem } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'
import { BeyondUndo, useIsBeyondUndo } from './beyond-undo'
import { BulkDialog } from './bulk-dialog'
import { LabelledControl } from './labelled-control'
import type { Targets } from './targets'
import { useBulk } from './use-bulk'

interface Props {
  entity: Entity
  action: Action
  targets: Targets
  /** The record whose page is showing, for an undo to find its way back. */
  record?: ShownRecord
  /** Called after `onClose`, once the work is saved and a toast has offered to undo it. */
  onDone: (result: BulkResult) => void
  onClose: () => void
}

const isAt = ({ path }: Problem, field: Field): boolean => path[0] === 'input' && path[1] === field.name

/** Asks for a configured action's input or confirmation, and runs it. It is open for as long as it is rendered. */
export function ActionDialog({ entity, action, targets, record, onDone, onClose }: Props): ReactNode {
  const bulk = useBulk(entity, targets)
  const told = { irreversible: useIsBeyondUndo(targets) }
  const toast = useUndoToast()
  const [input, setInput] = useState<Values>({})
  const [sent, setSent] = useState<Values>({})
  const problems = bulk.refused?.errors ?? []

  function valueOf(field: Field, values = input): Value {
    const typed = own(values, field.name)
    return typed === undefined ? (field.default ?? null) : typed
  }

  async function submit(): Promise<void> {
    setSent(input)
    const result = await bulk.run({ action: action.name, input }, { verb: action.label, told })
    if (!result) return
    const words = 'keys' in targets.selection ? targets.words : countOf(result.count, entity)
    toast(`${action.label}: done for ${words}`, result, record)
    onClose()
    onDone(result)
  }

  return (
    <BulkDialog
      size="sm"
      role={action.input.length ? 'dialog' : 'alertdialog'}
      title={action.label}
      description={`Applies to ${targets.words}.`}
      bulk={bulk}
      targets={targets}
      problems={problems.filter((problem) => !action.input.some((field) => isAt(problem, field)))}
      submitLabel={action.label}
      onSubmit={submit}
      onClose={onClose}
    >
      {action.confirm && <p className="wrap-anywhere">{action.confirm}</p>}
      <BeyondUndo targets={targets} />
      {action.input.map((field) => (
        <LabelledControl
          key={field.name}
          label={field.label}
          required={field.required}
          help={field.help}
          error={
            valueOf(field) === valueOf(field, sent)
              ? problems.find((problem) => isAt(problem, field))?.message
              : undefined
          }
        >
          {(control) => (
            <FieldInput
              {...control}
              field={field}
              value={valueOf(field)}
              onChange={(value = null) => setInput((earlier) => ({ ...earlier, [field.name]: value }))}
            />
          )}
        </LabelledControl>
      ))}
    </BulkDialog>
  )
}

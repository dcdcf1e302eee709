import { useId, useState, type KeyboardEvent, type ReactNode } from 'react'
import { ConsequenceList } from '@/components/confirm/consequence-list'
import { FieldValue } from '@/components/fields/field-value'
import { isRelation } from '@/components/form/draft/members'
import { useUndoToast } from '@/components/history/use-undo'
import { Button } from '@/components/ui/button'
import { errorStyles } from '@/components/ui/input-styles'
import { Notice } from '@/components/ui/notice'
import { inSentence } from '@/components/ui/wording'
import { useList } from '../list-context'
import { Panel } from '../panels/panel'
import type { CellEdit } from '../row-tools'
import { DropNote } from './drop-note'
import { isSame, storedSetting, type Setting } from './setting'
import { SettingInput } from './setting-input'
import { useCellSave } from './use-cell-save'

function Conflict({ stored: { member, value, links } }: { stored: Setting }): ReactNode {
  return (
    <Notice tone="warning" title="Someone else has changed this record">
      <p className="line-clamp-6">
        {member.label} is now:{' '}
        {isRelation(member) ? (links[0]?.label ?? 'empty') : <FieldValue field={member} value={value} />}
      </p>
    </Notice>
  )
}

/** Browsers differ on whether Enter submits from a select or a checkbox. In a text area it adds a line. */
function submitOnEnter(event: KeyboardEvent<HTMLFormElement>): void {
  const { key, target, ctrlKey, metaKey, defaultPrevented, nativeEvent } = event
  const plain = target instanceof HTMLSelectElement || target instanceof HTMLInputElement
  if (key !== 'Enter' || defaultPrevented || nativeEvent.isComposing || !(plain || ctrlKey || metaKey)) return
  event.preventDefault()
  // A key that is held down must not answer the question that its first press led to.
  if (!event.repeat) event.currentTarget.requestSubmit()
}

interface Props extends CellEdit {
  onChanged: () => void
  onClose: () => void
}

export function CellEditor({ row, member, button, onChanged, onClose }: Props): ReactNode {
  const { entity } = useList()
  const toast = useUndoToast()
  const errorId = useId()
  const [setting, setSetting] = useState(() => storedSetting(member, row))
  const [cell] = useState(() => button.closest('td') ?? button)
  const { busy, error, theirs, asked, save } = useCellSave(entity, member, row)
  const stored = storedSetting(member, theirs ?? row)
  const consequences = asked?.setting === setting && asked.consequences
  const edited = !isSame(setting, stored)

  function close(changed = !!theirs): void {
    if (changed) onChanged()
    onClose()
  }

  async function submit(): Promise<void> {
    if (busy) return
    if (!edited) return close()
    const saved = await save(setting)
    if (!saved) return
    toast(`Saved ${inSentence(member.label)} of “${saved.label}”`, saved)
    close(true)
  }

  return (
    <Panel
      label={`${member.label} of ${row.label}`}
      anchor={cell}
      covering
      returnTo={button}
      persistent={edited}
      className={!isRelation(member) && (member.bulky || member.type === 'json') ? 'w-lg' : 'w-80'}
      onClose={() => busy || close()}
    >
      <form
        noValidate
        className="flex flex-col gap-2 p-1.5"
        onKeyDown={submitOnEnter}
        onSubmit={(event) => {
          event.preventDefault()
          void submit()
        }}
      >
        <SettingInput
          label={member.label}
          invalid={!!error}
          describedBy={error && errorId}
          entity={entity}
          row={row}
          setting={setting}
          onChange={setSetting}
        />
        {error && (
          <p id={errorId} role="alert" className={`${errorStyles} px-1 wrap-anywhere`}>
            {error}
          </p>
        )}
        {theirs && <Conflict stored={stored} />}
        <DropNote entity={entity} settings={[setting]} row={theirs ?? row} />
        {consequences && <ConsequenceList consequences={consequences} />}
        <div className="flex items-center gap-1.5">
          <span className="flex-1 truncate pl-1 text-xs text-faint">{member.label}</span>
          <Button size="sm" variant="ghost" disabled={busy} onClick={() => close()}>
            {theirs ? 'Keep theirs' : 'Cancel'}
          </Button>
          <Button size="sm" variant={consequences ? 'danger' : 'primary'} type="submit" busy={busy}>
            {consequences ? 'Save anyway' : theirs ? 'Save mine' : 'Save'}
          </Button>
        </div>
      </form>
    </Panel>
  )
}

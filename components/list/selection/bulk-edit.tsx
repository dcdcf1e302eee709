import { X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { BeyondUndo, useIsBeyondUndo } from '@/components/actions/beyond-undo'
import { BulkDialog } from '@/components/actions/bulk-dialog'
import { LabelledControl } from '@/components/actions/labelled-control'
import { useBulk } from '@/components/actions/use-bulk'
import { isRelation } from '@/components/form/draft/members'
import { useUndoToast } from '@/components/history/use-undo'
import { useModel } from '@/components/shell/model-context'
import { IconButton } from '@/components/ui/icon-button'
import { inputStyles } from '@/components/ui/input-styles'
import { countOf } from '@/components/ui/wording'
import { DropNote } from '../editing/drop-note'
import { bulkMembers } from '../editing/editable'
import { blankSetting, changeOf, faultOf, isBlank, type Setting } from '../editing/setting'
import { SettingInput } from '../editing/setting-input'
import type { BulkProps } from './bulk-props'

function noteOn(setting: Setting): string | undefined {
  const { member } = setting
  if (isRelation(member) && member.kind === 'manyToMany') return 'These are added. Other links stay.'
  return isBlank(setting) && !faultOf(setting) ? 'Left empty, it is cleared in every record.' : member.help
}

export function BulkEdit({ entity, targets, onDone, onClose }: BulkProps): ReactNode {
  const members = bulkMembers(useModel(), entity)
  const bulk = useBulk(entity, targets)
  const told = { irreversible: useIsBeyondUndo(targets) }
  const toast = useUndoToast()
  const [settings, setSettings] = useState<Setting[]>([])
  const [checked, setChecked] = useState<Setting[]>([])
  const unused = members.filter(({ name }) => !settings.some(({ member }) => member.name === name))

  async function save(): Promise<void> {
    setChecked(settings)
    if (settings.some(faultOf)) return
    const result = await bulk.run({ change: changeOf(settings) }, { verb: 'Save', told })
    if (!result) return
    toast(result.entry ? `Saved ${countOf(result.count, entity)}` : 'Nothing needed to change', result)
    onDone()
  }

  function add(name: string): void {
    const member = unused.find((other) => other.name === name)
    if (member) setSettings([...settings, blankSetting(member)])
  }

  const replace = (next: Setting): void =>
    setSettings((earlier) => earlier.map((other) => (other.member === next.member ? next : other)))

  return (
    <BulkDialog
      title={`Edit ${targets.words}`}
      description="Only the fields that you add here are changed."
      bulk={bulk}
      targets={targets}
      submitLabel="Save"
      disabled={!settings.length}
      onSubmit={save}
      onClose={onClose}
    >
      <BeyondUndo targets={targets} />
      {settings.map((setting) => (
        <LabelledControl
          key={setting.member.name}
          label={setting.member.label}
          help={noteOn(setting)}
          error={checked.includes(setting) ? faultOf(setting) : undefined}
          action={
            <IconButton
              label="Leave this field as it is"
              className="-my-1"
              onClick={() => setSettings(settings.filter((other) => other !== setting))}
            >
              <X />
            </IconButton>
          }
        >
          {(control) => (
            <SettingInput {...control} autoFocus entity={entity} setting={setting} onChange={replace} />
          )}
        </LabelledControl>
      ))}
      <DropNote entity={entity} settings={settings} />
      {unused.length > 0 && (
        <select
          data-control
          aria-label="Add a field to change"
          value=""
          className={inputStyles()}
          onChange={({ target }) => add(target.value)}
        >
          <option value="">{settings.length ? 'Add another field…' : 'Choose a field to change…'}</option>
          {unused.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      )}
    </BulkDialog>
  )
}

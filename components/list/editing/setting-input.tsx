import type { ReactNode } from 'react'
import { FieldInput } from '@/components/fields/field-input'
import type { ControlProps } from '@/components/fields/props'
import { isRelation } from '@/components/form/draft/members'
import { Chip } from '@/components/relations/picker/chip'
import { MultiPicker } from '@/components/relations/picker/multi-picker'
import { RelationPicker } from '@/components/relations/picker/relation-picker'
import type { Entity } from '@/lib/model/entities/types'
import type { Row, RowLink } from '@/lib/model/wire/rows'
import type { Setting } from './setting'

interface Props extends ControlProps {
  entity: Entity
  /** The one record that is being edited, if it is only one. */
  row?: Row
  setting: Setting
  onChange: (setting: Setting) => void
}

export function SettingInput({ entity, row, setting, onChange, ...control }: Props): ReactNode {
  const { member, value, links } = setting
  if (!isRelation(member)) {
    return (
      <FieldInput
        {...control}
        field={member}
        value={value}
        original={row?.values[member.name]}
        onChange={(next = null) => onChange({ ...setting, value: next })}
      />
    )
  }
  const source = { entity: entity.name, relation: member.name, scope: () => ({ key: row?.key }) }
  const link = (next: RowLink[]): void => onChange({ ...setting, links: next })
  const unlink = (gone: string): void => link(links.filter(({ key }) => key !== gone))
  if (member.kind === 'belongsTo') {
    return (
      <RelationPicker
        {...control}
        {...source}
        value={links[0] ?? null}
        required={member.required}
        onChange={(choice) => link(choice ? [choice] : [])}
      />
    )
  }
  return (
    <MultiPicker
      {...control}
      {...source}
      value={links}
      onPick={(choice) => link([...links, choice])}
      onUnpick={unlink}
    >
      {links.map(({ key, label }) => (
        <Chip key={key} label={label} onRemove={() => unlink(key)} />
      ))}
    </MultiPicker>
  )
}

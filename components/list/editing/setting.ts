import { isRelation, type Member } from '@/components/form/draft/members'
import { checkValue, sameValue } from '@/lib/model/values'
import type { Change } from '@/lib/model/wire/change'
import { isPage, type Row, type RowLink } from '@/lib/model/wire/rows'
import type { Value } from '@/lib/model/wire/values'

/** What a field or a relation is to become. A field has its `value`, a relation its `links`. */
export interface Setting {
  member: Member
  value: Value
  links: RowLink[]
}

export function blankSetting(member: Member): Setting {
  if (isRelation(member)) return { member, value: null, links: [] }
  const unticked = member.type === 'boolean' && !member.nullable
  return { member, value: member.list ? [] : unticked ? false : null, links: [] }
}

export function storedSetting(member: Member, { values, relations }: Row): Setting {
  if (!isRelation(member)) return { member, value: values[member.name] ?? null, links: [] }
  const related = relations[member.name]
  return { member, value: null, links: related && !isPage(related) ? [related] : [] }
}

export const isBlank = ({ value, links }: Setting): boolean =>
  !links.length && (value === null || (Array.isArray(value) && !value.length))

export const isSame = ({ member, value, links }: Setting, other: Setting): boolean =>
  isRelation(member) ? links[0]?.key === other.links[0]?.key : sameValue(member, value, other.value)

export function faultOf({ member, value, links }: Setting): string | undefined {
  if (isRelation(member))
    return links.length || (member.kind === 'belongsTo' && !member.required) ? undefined : 'Choose one.'
  const result = checkValue(member, value)
  return result.ok ? undefined : result.message
}

export function changeOf(settings: Setting[]): Change {
  const change: Required<Pick<Change, 'values' | 'relations'>> = { values: {}, relations: {} }
  for (const { member, value, links } of settings) {
    const keys = links.map(({ key }) => key)
    if (!isRelation(member)) change.values[member.name] = value
    else
      change.relations[member.name] = member.kind === 'belongsTo' ? { link: keys[0] ?? null } : { link: keys }
  }
  return change
}

import type { Field, Widget } from '@/lib/model/entities/types'
import type { ValueType } from '@/lib/model/values/column'

export type ViewName = ValueType | Exclude<Widget, 'text'> | 'list' | 'secret' | 'file'

/** Which view shows and edits a field. Both registries have an entry for every name. */
export function viewName(field: Field): ViewName {
  if (field.secret) return 'secret'
  if (field.file) return 'file'
  if (field.list) return 'list'
  if (field.options) return 'enum'
  return field.widget && field.widget !== 'text' ? field.widget : field.type
}

/** One item of a list, as a field of its own. */
export const itemOf = (field: Field): Field => ({
  ...field,
  list: false,
  nullable: false,
  required: true,
  default: undefined,
  generated: undefined,
})

import type { ComponentType, ReactNode } from 'react'
import { FileLink } from './files/file-link'
import type { FieldValueProps } from './props'
import { BooleanValue } from './values/boolean-value'
import { BytesValue } from './values/bytes-value'
import { ColourValue } from './values/colour-value'
import { InstantValue } from './values/instant-value'
import { EmailValue, UrlValue } from './values/link-values'
import { NoValue } from './values/no-value'
import { MoneyValue, NumberValue } from './values/number-values'
import { OptionValue } from './values/option-value'
import type { ValueViewProps } from './values/props'
import { RichTextValue } from './values/rich-text-value'
import { CodeValue, TextValue } from './values/text-values'
import { itemOf, viewName, type ViewName } from './view-name'

const views: Record<
  Exclude<ViewName, 'list' | 'secret' | 'bytes' | 'file'>,
  ComponentType<ValueViewProps>
> = {
  string: TextValue,
  longText: TextValue,
  markdown: TextValue,
  richText: RichTextValue,
  email: EmailValue,
  url: UrlValue,
  colour: ColourValue,
  int: NumberValue,
  bigint: NumberValue,
  float: NumberValue,
  decimal: NumberValue,
  money: MoneyValue,
  boolean: BooleanValue,
  instant: InstantValue,
  date: NumberValue,
  time: NumberValue,
  json: CodeValue,
  enum: OptionValue,
}

/** Shows a value. It imports no input and no rule, which keeps the script of a list small. */
export function FieldValue(props: FieldValueProps): ReactNode {
  const { field, value, filled } = props
  const name = viewName(field)
  if (name === 'secret') return filled || value ? <span className="text-muted">Set</span> : <NoValue />
  if (name === 'bytes') return <BytesValue {...props} />
  if (value === null || value === undefined) return <NoValue />
  if (name === 'list' && typeof value === 'string') return <CodeValue field={field} text={value} />
  if (name === 'list' || Array.isArray(value)) {
    const items = [value].flat()
    const item = itemOf(field)
    if (items.length === 0) return <NoValue>empty list</NoValue>
    return items.map((each, at) => (
      <span key={at}>
        {at > 0 && (field.options ? ' ' : <span className="text-faint"> · </span>)}
        <FieldValue field={item} value={each} />
      </span>
    ))
  }
  if (value === '' && name !== 'enum') return <NoValue>empty</NoValue>
  if (name === 'file')
    return field.file && <FileLink file={field.file} path={String(value)} rowKey={props.rowKey} />
  const View = views[name]
  return <View field={field} text={String(value)} />
}

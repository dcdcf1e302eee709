'use client'

import type { ComponentType, ReactNode } from 'react'
import { CustomInput } from '@/components/custom/custom-input'
import { FileInput } from './files/file-input'
import { BooleanInput } from './inputs/boolean-input'
import { BytesInput } from './inputs/bytes-input'
import { ColourInput } from './inputs/colour-input'
import { DateInput, TimeInput } from './inputs/date-inputs'
import { InstantInput } from './inputs/instant-input'
import { ListInput } from './inputs/list-input'
import { MarkdownInput } from './inputs/markdown-input'
import { NumberInput } from './inputs/number-input'
import { OptionInput } from './inputs/option-input'
import { SecretInput } from './inputs/secret-input'
import { EmailInput, LongTextInput, StringInput, UrlInput } from './inputs/string-inputs'
import { JsonInput } from './json/json-input'
import type { FieldInputProps } from './props'
import { RichTextInput } from './rich-text/rich-text-input'
import { viewName, type ViewName } from './view-name'

const views: Record<ViewName, ComponentType<FieldInputProps>> = {
  string: StringInput,
  longText: LongTextInput,
  markdown: MarkdownInput,
  richText: RichTextInput,
  email: EmailInput,
  url: UrlInput,
  colour: ColourInput,
  int: NumberInput,
  bigint: NumberInput,
  float: NumberInput,
  decimal: NumberInput,
  money: NumberInput,
  boolean: BooleanInput,
  instant: InstantInput,
  date: DateInput,
  time: TimeInput,
  json: JsonInput,
  bytes: BytesInput,
  file: FileInput,
  enum: OptionInput,
  secret: SecretInput,
  list: (props) => <ListInput {...props} Item={FieldInput} />,
}

export function FieldInput(props: FieldInputProps): ReactNode {
  const { input } = props.field
  if (input) return <CustomInput {...props} name={input} Default={FieldInput} />
  const View = views[viewName(props.field)]
  return <View {...props} />
}

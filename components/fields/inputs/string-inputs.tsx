import { ExternalLink } from 'lucide-react'
import type { ReactNode } from 'react'
import { needsValue } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { newTab } from '../addresses'
import { addOnStyles } from '../input-box'
import type { FieldInputProps } from '../props'
import { TextAction } from './text-action'
import { TextArea } from './text-area'
import { TextLine } from './text-line'
import { useText } from './use-text'

/** Not `crypto.randomUUID`, which a page served over plain HTTP by another machine lacks. */
const randomUuid = (): string =>
  'xxxxxxxx-xxxx-4xxx-vxxx-xxxxxxxxxxxx'.replace(/[xv]/g, (place) => {
    const [byte = 0] = crypto.getRandomValues(new Uint8Array(1))
    return (place === 'v' ? 8 + (byte % 4) : byte % 16).toString(16)
  })

/** An app that makes its own ids leaves the column with no default, and nobody wants to invent one. */
const takesUuid = ({ name, bounds }: Field): boolean =>
  bounds.format === 'uuid' || (/^(id|uid|uuid)$/i.test(name) && (bounds.maxLength ?? Infinity) >= 36)

export function StringInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  if (!takesUuid(props.field)) return <TextLine {...props} {...state} />
  return (
    <TextLine {...props} {...state} spellCheck={false} className="font-mono">
      {props.isNew && needsValue(props.field) && !props.disabled && !state.text && (
        <TextAction onClick={() => props.onChange(randomUuid())}>Generate</TextAction>
      )}
    </TextLine>
  )
}

export function LongTextInput(props: FieldInputProps): ReactNode {
  return <TextArea {...props} {...useText(props)} />
}

/** Not `type="email"`, which trims the text and respells its domain. */
export function EmailInput(props: FieldInputProps): ReactNode {
  const attributes = { inputMode: 'email', autoCapitalize: 'none' } as const
  return <TextLine {...props} {...useText(props)} spellCheck={false} attributes={attributes} />
}

export function UrlInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const attributes = { inputMode: 'url', autoCapitalize: 'none' } as const
  return (
    <TextLine {...props} {...state} spellCheck={false} attributes={attributes}>
      {isWebAddress(state.text) && (
        <a
          href={state.text}
          {...newTab}
          aria-label="Open in a new tab"
          tabIndex={props.compact ? -1 : undefined}
          className={addOnStyles}
        >
          <ExternalLink />
        </a>
      )}
    </TextLine>
  )
}

import { useState } from 'react'
import type { Value } from '@/lib/model/wire/values'
import type { FieldInputProps } from '../props'
import { formatText, parseText } from '../text-form'

export interface TextState {
  text: string
  onText: (text: string) => void
  onBlur: () => void
}

/** Edits a value as text. While someone types, they see their own spelling of it: "1." stays "1.". */
export function useText({ field, value, original, onChange, onBlur }: FieldInputProps): TextState {
  const [draft, setDraft] = useState<{ text: string; value: Value }>()
  return {
    text: draft && draft.value === (value ?? null) ? draft.text : formatText(field, value),
    onText(text) {
      const next = text === '' && original === '' ? '' : parseText(field, text)
      setDraft({ text, value: next })
      onChange(next)
    },
    onBlur() {
      setDraft(undefined)
      onBlur?.()
    },
  }
}

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { helpStyles } from '@/components/ui/input-styles'
import { maskPattern } from '@/lib/model/entities/json-secrets'
import { indentJson, isJson } from '../json-layout'
import type { FieldInputProps } from '../props'
import { RevealAction } from './reveal-action'
import { TextArea } from './text-area'
import { useText } from './use-text'

function describe(text: string, valid: boolean): string {
  if (text.trim() === '') return 'No value (NULL). For JSON null, type null.'
  if (text.trim() === 'null') return 'JSON null, which is a value.'
  return valid ? 'Valid JSON' : 'Not valid JSON'
}

export function JsonInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const area = <TextArea {...props} {...state} spellCheck={false} className="font-mono" />
  if (props.compact) return area
  const valid = isJson(state.text)
  const hasMasks = maskPattern.test(String(props.original))
  return (
    <div className="min-w-0">
      {area}
      <div className="mt-1 flex items-center justify-between gap-2">
        <span className={`${helpStyles} flex-1`}>
          {describe(state.text, valid)}
          {valid && hasMasks && '. A hidden secret is kept as it is, unless you replace it.'}
        </span>
        {hasMasks && <RevealAction {...props} />}
        <Button
          variant="ghost"
          size="sm"
          disabled={props.disabled || !valid}
          onClick={() => state.onText(indentJson(state.text))}
        >
          Format
        </Button>
      </div>
    </div>
  )
}

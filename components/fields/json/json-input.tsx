import { useRef, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { errorStyles, helpStyles } from '@/components/ui/input-styles'
import { maskPattern } from '@/lib/model/entities/json-secrets'
import { editorScript, useEditorScript } from '../editor/use-editor-script'
import { RevealAction } from '../inputs/reveal-action'
import { TextArea } from '../inputs/text-area'
import { useText } from '../inputs/use-text'
import { indentJson, isJson } from '../json-layout'
import type { FieldInputProps } from '../props'
import type { JsonFault } from './json-fault'

const script = editorScript(() => import('./json-editor'))

function describe(text: string, valid: boolean, fault?: JsonFault): string {
  if (text.trim() === '') return 'No value (NULL). For JSON null, type null.'
  if (text.trim() === 'null') return 'JSON null, which is a value.'
  if (valid) return 'Valid JSON'
  return fault ? `Not valid JSON at line ${fault.line}, column ${fault.column}` : 'Not valid JSON'
}

/** A code editor. A table's cell keeps a text area, whose keys the table knows. */
export function JsonInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const { module, focused, watch } = useEditorScript(script, !props.compact && !props.disabled)
  const standIn = useRef<HTMLTextAreaElement>(null)
  const area = (
    <TextArea
      {...props}
      {...state}
      // Kept once it is gone, for the editor to read the caret from.
      ref={(element) => void (standIn.current = element ?? standIn.current)}
      spellCheck={false}
      className="font-mono"
    />
  )
  if (props.compact) return area
  const valid = isJson(state.text)
  const hasMasks = !props.isNew && maskPattern.test(String(props.original))
  const lacksSecrets = props.isNew && maskPattern.test(state.text)
  const fault = valid ? undefined : module?.faultIn(state.text)
  return (
    <div className="min-w-0">
      <div {...watch}>
        {module ? <module.JsonEditor {...props} {...state} focused={focused} standIn={standIn} /> : area}
      </div>
      <div className="mt-1 flex items-center justify-between gap-2">
        <span className={`${fault ? errorStyles : helpStyles} flex-1`}>
          {describe(state.text, valid, fault)}
          {valid && hasMasks && '. A hidden secret is kept as it is, unless you replace it.'}
          {valid && lacksSecrets && '. Secrets are not copied: replace or remove each hidden one.'}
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

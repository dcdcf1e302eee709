import { Copy } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { toast } from '@/components/ui/toast'
import { inSentence } from '@/components/ui/wording'
import type { Value } from '@/lib/model/wire/values'
import { indentJson, isJson } from '../json-layout'
import type { FieldInputProps } from '../props'
import { TextAction } from './text-action'

function textOf({ field }: FieldInputProps, value: Value): string {
  const text = [value ?? ''].flat().join('\n')
  return field.type === 'json' && isJson(text) ? indentJson(text) : text
}

/** Shows a stored secret in a dialog. It never enters the form, and so no draft or change. */
export function RevealAction(props: FieldInputProps): ReactNode {
  const { field, entityName, rowKey } = props
  const [secret, setSecret] = useState<string>()
  const [busy, setBusy] = useState(false)
  const shown = useRef<HTMLPreElement>(null)
  const copier = useRef<HTMLButtonElement>(null)
  if (!field.revealable || !entityName || !rowKey) return null

  async function reveal(): Promise<void> {
    if (busy) return
    setBusy(true)
    try {
      const address = `/api/reveal/${entityName}/${rowKey}/${field.name}`
      setSecret(textOf(props, (await request<{ value: Value }>(address, { body: {} })).value))
    } catch (error) {
      toast(error instanceof Error ? error.message : String(error), 'danger')
    }
    setBusy(false)
  }

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(secret ?? '')
      toast('Copied')
    } catch {
      // A page served over plain HTTP has no clipboard.
      if (shown.current) getSelection()?.selectAllChildren(shown.current)
      toast('The browser would not copy it. It is selected, for you to copy.', 'danger')
    }
  }

  return (
    <>
      <TextAction aria-label={`Reveal ${inSentence(field.label)}`} aria-busy={busy} onClick={reveal}>
        Reveal
      </TextAction>
      {secret !== undefined && (
        <Dialog
          open
          onOpenChange={() => setSecret(undefined)}
          title={field.label}
          description={`As stored${field.type === 'bytes' ? ', in base64' : ''}. History shows that you revealed it.`}
          initialFocus={copier}
          footer={
            <Button ref={copier} onClick={copy}>
              <Copy />
              Copy
            </Button>
          }
        >
          <pre
            ref={shown}
            className="rounded-md border bg-canvas px-2.5 py-2 text-xs break-all whitespace-pre-wrap"
          >
            {secret}
          </pre>
        </Dialog>
      )}
    </>
  )
}

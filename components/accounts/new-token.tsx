import { Copy } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { toast } from '@/components/ui/toast'
import type { NewToken } from '@/lib/model/wire/accounts'

export function NewTokenNotice({ token }: { token: NewToken }): ReactNode {
  const text = useRef<HTMLElement>(null)

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(token.secret)
      toast('Token copied')
    } catch {
      // A page served over plain HTTP has no clipboard.
      if (text.current) getSelection()?.selectAllChildren(text.current)
      toast('The browser would not copy the token. It is selected, for you to copy.', 'danger')
    }
  }

  return (
    <Notice tone="success" title="Copy the token now. It will not be shown again.">
      <div className="mt-2 mb-1 flex items-center gap-2 rounded-md border bg-canvas py-1 pr-1 pl-2.5">
        <code ref={text} className="min-w-0 flex-1 text-xs break-all text-ink select-all">
          {token.secret}
        </code>
        <Button size="sm" onClick={copy}>
          <Copy />
          Copy
        </Button>
      </div>
    </Notice>
  )
}

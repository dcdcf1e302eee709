import { useState, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { useInBrowser } from '@/components/fields/use-in-browser'
import { useRouter } from '@/components/navigation/router'
import { Button } from '@/components/ui/button'
import { toast } from '@/components/ui/toast'
import type { NewToken, Token } from '@/lib/model/wire/accounts'
import { ConfirmRemoval, type Removal } from './confirm-removal'
import { TextField } from './labelled'
import { NewTokenNotice } from './new-token'
import { SmallForm } from './small-form'
import { useSubmit } from './use-submit'

const day = (instant: string): string =>
  new Date(instant).toLocaleDateString(undefined, { dateStyle: 'medium' })

const story = ({ createdAt, usedAt }: Token): string =>
  `Created ${day(createdAt)} · ${usedAt ? `Last used ${day(usedAt)}` : 'Never used'}`

const removalOf = ({ id, name }: Token): Removal => ({
  address: `/api/tokens/${id}`,
  title: `Revoke “${name}”?`,
  description: 'Scripts that use this token stop working at once.',
  confirmLabel: 'Revoke token',
  done: 'Token revoked',
})

export function TokenList({ tokens }: { tokens: Token[] }): ReactNode {
  const router = useRouter()
  const inBrowser = useInBrowser()
  const [made, setMade] = useState<NewToken>()
  const [revoking, setRevoking] = useState<Token>()
  const submission = useSubmit(async (body, form) => {
    setMade(await request<NewToken>('/api/tokens', { body }))
    form.reset()
    router.refresh()
  })

  function onRevoked(message: string): void {
    if (made?.id === revoking?.id) setMade(undefined)
    setRevoking(undefined)
    toast(message)
    router.refresh()
  }

  return (
    <>
      <SmallForm submission={submission} className="max-w-sm">
        <div className="grid grid-cols-[1fr_auto] gap-2">
          <TextField
            label="Token name"
            name="name"
            placeholder="What will use it"
            autoComplete="off"
            error={submission.errors.name}
          />
          <Button type="submit" className="mt-6" disabled={!inBrowser} busy={submission.busy}>
            Create token
          </Button>
        </div>
      </SmallForm>
      {made && <NewTokenNotice token={made} />}
      {tokens.length > 0 && (
        <ul className="divide-y rounded-lg border shadow-control">
          {tokens.map((token) => (
            <li key={token.id} className="flex items-center gap-3 px-3 py-2">
              <div className="min-w-0 flex-1">
                <p className="truncate font-medium">{token.name}</p>
                <p className="min-h-4 text-xs text-muted">{inBrowser && story(token)}</p>
              </div>
              <Button size="sm" aria-label={`Revoke ${token.name}`} onClick={() => setRevoking(token)}>
                Revoke
              </Button>
            </li>
          ))}
        </ul>
      )}
      {revoking && (
        <ConfirmRemoval
          removal={removalOf(revoking)}
          onDone={onRevoked}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  )
}

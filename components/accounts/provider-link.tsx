import { KeyRound } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { buttonStyles } from '@/components/ui/button'

export function ProviderLink({
  provider,
  next,
  ...props
}: ComponentProps<'a'> & { provider: string; next: string }): ReactNode {
  return (
    <a href={withBase(`/api/oidc?${new URLSearchParams({ next })}`)} className={buttonStyles()} {...props}>
      <KeyRound className="text-muted" />
      <span className="truncate">Continue with {provider}</span>
    </a>
  )
}

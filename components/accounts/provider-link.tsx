import { KeyRound } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { buttonStyles } from '@/components/ui/button'

export function ProviderLink({
  provider,
  next,
  ...props
}: ComponentProps<'a'> & { provider: string; next: string }): ReactNode {
  return (
    <a href={`/api/oidc?${new URLSearchParams({ next })}`} className={buttonStyles()} {...props}>
      <KeyRound className="text-muted" />
      <span className="truncate">Continue with {provider}</span>
    </a>
  )
}

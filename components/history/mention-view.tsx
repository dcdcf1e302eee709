import type { ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import { linkInTextStyles } from '@/components/ui/link-styles'
import { recordAddress } from '@/lib/model/wire/addresses'
import type { Mention } from '@/lib/model/wire/history'

export function MentionView({ mention: { entity, key, label } }: { mention: Mention }): ReactNode {
  if (key === undefined) return <span>{label}</span>
  return (
    <Link href={recordAddress(entity, key)} className={linkInTextStyles}>
      {label}
    </Link>
  )
}

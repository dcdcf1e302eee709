import { Info, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import { Badge } from '@/components/ui/badge'
import { buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import { newAddress } from '@/lib/wire/addresses'
import { useList } from './list-context'

export function ListHeader(): ReactNode {
  const { entity } = useList()
  const reason = entity.cannot.create
  return (
    <>
      <PageHeader title={entity.plural} meta={entity.view && <Badge>View</Badge>}>
        {!reason && (
          <Link href={newAddress(entity.name)} className={buttonStyles({ variant: 'primary' })}>
            <Plus className="-ml-0.5" />
            <span>
              New<span className="max-sm:sr-only"> {inSentence(entity.title)}</span>
            </span>
          </Link>
        )}
      </PageHeader>
      {(entity.help || reason) && (
        <div className="flex flex-col gap-1 px-4 pt-2.5 text-muted md:px-6">
          {entity.help && (
            <p title={entity.help} className="line-clamp-2">
              {entity.help}
            </p>
          )}
          {reason && (
            <p className="flex gap-1.5">
              <Info className="mt-0.5" />
              {reason}
            </p>
          )}
        </div>
      )}
    </>
  )
}

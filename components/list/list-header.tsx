import { Info, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import { TransferButtons } from '@/components/transfer/transfer-buttons'
import { Badge } from '@/components/ui/badge'
import { buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import { newAddress } from '@/lib/model/wire/addresses'
import { useList } from './list-context'
import { columnPaths } from './query'

export function ListHeader(): ReactNode {
  const { entity, query } = useList()
  const reason = entity.cannot.create
  const meta = (
    <>
      {entity.view && <Badge>View</Badge>}
      {entity.help && (
        <p title={entity.help} className="ml-1 flex-1 truncate text-sm text-faint max-sm:hidden">
          {entity.help}
        </p>
      )}
    </>
  )
  return (
    <>
      <PageHeader title={entity.plural} meta={meta}>
        <TransferButtons entity={entity} query={query} columns={columnPaths(entity, query)} />
        {!reason && (
          <Link href={newAddress(entity.name)} className={buttonStyles({ variant: 'primary' })}>
            <Plus className="-ml-0.5" />
            <span>
              New<span className="max-sm:sr-only"> {inSentence(entity.title)}</span>
            </span>
          </Link>
        )}
      </PageHeader>
      {[...new Set([reason, entity.noRollback])].filter(Boolean).map((note) => (
        <p key={note} className="flex gap-1.5 px-4 pt-2.5 text-muted md:px-6">
          <Info className="mt-0.5" />
          {note}
        </p>
      ))}
    </>
  )
}

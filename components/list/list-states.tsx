import { Inbox, SearchX, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, buttonStyles } from '@/components/ui/button'
import { EmptyState } from '@/components/ui/empty-state'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import { newAddress } from '@/lib/model/wire/addresses'
import type { ListPage } from '@/lib/model/wire/rows'
import { deletedFilter } from '@/lib/model/wire/rows'
import { useList } from './list-context'
import { firstPage, isFilter, narrowingNames, showsDeleted, showsTree, without } from './query'

export function ListProblem({
  status,
  message,
  onRetry,
}: {
  status: number
  message: string
  onRetry: () => void
}): ReactNode {
  const { query, change } = useList()
  const addressAtFault = status >= 400 && status < 500 && query.size > 0
  return (
    <div role="alert">
      <EmptyState
        icon={<TriangleAlert />}
        title={addressAtFault ? 'Something in this address is not valid' : 'The list could not be loaded'}
        action={
          addressAtFault ? (
            <Button onClick={() => change(without([...query.keys()]))}>Reset the list</Button>
          ) : (
            <Button onClick={onRetry}>Try again</Button>
          )
        }
      >
        {message}
      </EmptyState>
    </div>
  )
}

export function NoRows({ page }: { page: ListPage }): ReactNode {
  const { entity, query, change } = useList()
  const isDeleted = showsDeleted(entity, query)
  const plural = `${isDeleted ? 'deleted ' : ''}${inSentence(entity.plural)}`
  const narrowing = narrowingNames(query).filter((name) => !isDeleted || name !== deletedFilter)

  if (page.total.count) {
    const action = <Button onClick={() => change(firstPage)}>Go to the first page</Button>
    return (
      <EmptyState icon={<Inbox />} title="This page is empty" action={action}>
        Its rows have been changed or deleted.
      </EmptyState>
    )
  }
  if (narrowing.length) {
    const filtered = narrowing.some(isFilter)
    const action = <Button onClick={() => change(without(narrowing))}>Show all {plural}</Button>
    return (
      <EmptyState icon={<SearchX />} title={`No ${plural} match`} action={action}>
        {filtered ? 'Try removing a filter.' : 'Check the spelling, or try fewer words.'}
      </EmptyState>
    )
  }
  if (isDeleted) return <EmptyState icon={<Inbox />} title={`No ${plural}`} />
  if (showsTree(entity, query)) {
    const action = <Button onClick={() => change({ view: null })}>Show as a table</Button>
    return <EmptyState icon={<Inbox />} title={`No ${plural} at the top level`} action={action} />
  }
  const action = !entity.cannot.create && (
    <Link href={newAddress(entity.name)} className={buttonStyles()}>
      Create the first one
    </Link>
  )
  return <EmptyState icon={<Inbox />} title={`No ${plural} yet`} action={action} />
}

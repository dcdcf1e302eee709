import type { Row as TableRow } from '@tanstack/react-table'
import { clsx } from 'clsx'
import { ChevronRight } from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react'
import useSWRInfinite from 'swr/infinite'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { isPage, type ListPage, type Row } from '@/lib/model/wire/rows'
import { cellStyles } from './cell-styles'
import { useList } from './list-context'
import { ListRow } from './list-row'
import { apiQuery, childrenRelation } from './query'
import { useRowTools } from './row-tools'
import { useListTable, type Features } from './use-list-table'

/** Outlives the page, so that coming back from a record finds the tree as it was left. */
const expanded = new Set<string>()

function Indent({ depth }: { depth: number }): ReactNode {
  return Array.from({ length: depth }, (_, level) => (
    <span key={level} className="mr-2.5 ml-3 h-8.75 shrink-0 border-l" />
  ))
}

function Branch({ parent, depth }: { parent: Row; depth: number }): ReactNode {
  const { entity, query } = useList()
  const { data, error, isValidating, setSize, mutate } = useSWRInfinite<ListPage, Error>(
    (_, earlier: ListPage | null) => {
      const asked = apiQuery(entity, query, parent.key)
      if (earlier?.next) asked.set('after', earlier.next)
      return earlier && !earlier.next ? null : `/api/data/${entity.name}?${asked}`
    },
    (address: string) => request<ListPage>(address),
    {
      revalidateAll: true,
      revalidateOnMount: true,
      dedupingInterval: 0,
      keepPreviousData: true,
      shouldRetryOnError: false,
    },
  )
  const { outcome, selection } = useRowTools()
  const readWith = useRef(outcome)
  // The top level is read again after a save, which may have changed any level.
  useEffect(() => {
    if (readWith.current !== outcome) void mutate()
    readWith.current = outcome
  }, [outcome, mutate])
  const rows = useMemo(() => data?.flatMap((page) => page.rows) ?? [], [data])
  const table = useListTable(rows)
  const columns = table.getAllLeafColumns()
  const before = Math.max(
    columns.findIndex((column) => column.columnDef.meta?.opener),
    0,
  )
  const more = (): unknown => (error ? mutate() : setSize((data?.length ?? 0) + 1))

  return (
    <>
      <TreeRows rows={table.getRowModel().rows} depth={depth} />
      {(error || !data || data.at(-1)?.next) && (
        <tr>
          {selection && <td className={cellStyles} />}
          {before > 0 && <td colSpan={before} className={cellStyles} />}
          <td colSpan={columns.length + 1 - before} className={cellStyles}>
            <div className="flex items-center">
              <Indent depth={depth} />
              <Button variant="ghost" size="sm" busy={isValidating} onClick={more}>
                {isValidating ? 'Loading…' : error ? 'Try again' : 'Show more'}
              </Button>
              <span role="alert" className="ml-2 text-danger-ink">
                {error?.message}
              </span>
            </div>
          </td>
        </tr>
      )}
    </>
  )
}

function TreeNode({ row, depth }: { row: TableRow<Features, Row>; depth: number }): ReactNode {
  const { entity } = useList()
  const node = row.original
  const id = `${entity.name}/${node.key}`
  const [open, setOpen] = useState(expanded.has(id))
  const children = node.relations[childrenRelation(entity) ?? '']
  const leaf = isPage(children) && !children.total.count

  function toggle(): void {
    if (!expanded.delete(id)) expanded.add(id)
    setOpen(!open)
  }

  const lead = (
    <>
      <Indent depth={depth} />
      <IconButton
        label={`${open ? 'Collapse' : 'Expand'} ${node.label}`}
        aria-expanded={open}
        className={clsx('mr-1 -ml-0.5', leaf && 'invisible')}
        onClick={toggle}
      >
        <ChevronRight className={clsx('size-3.5 transition-transform', open && 'rotate-90')} />
      </IconButton>
    </>
  )
  return (
    <>
      <ListRow entity={entity} row={row} lead={lead} />
      {open && !leaf && <Branch parent={node} depth={depth + 1} />}
    </>
  )
}

export function TreeRows({ rows, depth }: { rows: TableRow<Features, Row>[]; depth: number }): ReactNode {
  return rows.map((row) => <TreeNode key={row.id} row={row} depth={depth} />)
}

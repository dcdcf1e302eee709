import { clsx } from 'clsx'
import { ArrowDown, ArrowUp, ArrowUpRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { WithDeletedBadge } from '@/components/delete/deleted-badge'
import { Cell } from '@/components/list/cell'
import type { ListColumn } from '@/components/list/columns'
import { buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import type { Relation } from '@/lib/model/entities/types'
import { recordAddress } from '@/lib/model/wire/addresses'
import type { Row } from '@/lib/model/wire/rows'

interface Sorting {
  sort: string
  onSort: (sort: string) => void
}

function Heading({ column, sort, onSort }: { column: ListColumn } & Sorting): ReactNode {
  const { path, label, numeric, sortable } = column
  const [first] = sort.split(',')
  const order = first === path ? 'ascending' : first === `-${path}` ? 'descending' : undefined
  const Arrow = order === 'ascending' ? ArrowUp : ArrowDown
  return (
    <th aria-sort={order} className={clsx('px-3 font-medium whitespace-nowrap', numeric && 'text-right')}>
      {sortable ? (
        <button
          type="button"
          className={clsx('inline-flex h-7 items-center gap-1 rounded hover:text-ink', order && 'text-ink')}
          onClick={() => onSort(order === 'ascending' ? `-${path}` : path)}
        >
          {label}
          {order && <Arrow className="size-3!" />}
        </button>
      ) : (
        label
      )}
    </th>
  )
}

interface Props extends Sorting {
  relation: Relation
  columns: ListColumn[]
  rows: Row[]
}

export function RelatedTable({ relation, columns, rows, ...sorting }: Props): ReactNode {
  const addressOf = (row: Row): string => recordAddress(relation.target, row.address ?? row.key)
  const naming = columns.find(({ opener }) => opener) ?? columns[0]
  return (
    <div className="relative overflow-x-auto rounded-lg border bg-canvas [--cap:16rem] [--link-cap:14rem]">
      <table aria-label={relation.label} className="w-full border-separate border-spacing-0">
        <thead className="bg-panel text-left text-xs text-muted">
          <tr className="h-8">
            {columns.map((column) => (
              <Heading key={column.path} column={column} {...sorting} />
            ))}
            <th className="w-9">
              <span className="sr-only">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={row.key || at} className="h-9 hover:bg-hover">
              {columns.map((column) => (
                <td
                  key={column.path}
                  className={clsx('border-t px-3 whitespace-nowrap', column.numeric && 'text-right')}
                >
                  <WithDeletedBadge row={column === naming ? row : {}}>
                    {column.opener ? (
                      <Link href={addressOf(row)} className="block font-medium hover:underline">
                        <Cell column={column} row={row} />
                      </Link>
                    ) : (
                      <Cell column={column} row={row} />
                    )}
                  </WithDeletedBadge>
                </td>
              ))}
              <td className="border-t px-1 text-right">
                {!columns.length && <span className="float-left px-2 leading-7">{row.label}</span>}
                {row.key && (
                  <Link
                    href={addressOf(row)}
                    aria-label={`Open ${row.label}`}
                    title={`Open ${row.label}`}
                    className={`${buttonStyles({ variant: 'ghost', size: 'sm', square: true })} align-middle`}
                  >
                    <ArrowUpRight />
                  </Link>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

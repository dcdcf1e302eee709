'use client'

import { useEffect, type ReactNode } from 'react'
import { listOf } from '@/components/form/draft/cells'
import { canRestructure } from '@/components/form/draft/members'
import { pageSize, patchView, turnTo, viewOf, windowOf } from '@/components/form/session/list-view'
import { loadRows, searchRows } from '@/components/form/session/load-rows'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import { inSentence } from '@/components/ui/wording'
import { AddControls } from './add-controls'
import { ChipList } from './chip-list'
import { placeOfList, type ListProps } from './list-props'
import { Pager } from './pager'
import { RowCards } from './row-cards'
import { RowTable } from './table/row-table'

/** The open part of a section: a page of rows in the relation's editor, and the ways to add more. */
export function RelationRows({ id, relation }: ListProps): ReactNode {
  const session = useSession()
  const place = placeOfList({ id, relation })
  const list = useSelected(({ draft }) => listOf(draft, place))
  const view = useSelected((state) => viewOf(state, place))
  const editable = useSelected((state) => canRestructure(state, id, relation))
  const size = pageSize(relation)
  const { page, tailPage, ids, tail, needs } = windowOf(list, view, size)

  const wanted = view.loading || view.failure ? undefined : needs
  useEffect(() => {
    if (wanted) void loadRows(session, placeOfList({ id, relation }), wanted)
  }, [session, id, relation, wanted, list, view])

  const retry = (): void =>
    view.query
      ? void searchRows(session, place, view.query)
      : patchView(session, place, { failure: undefined })

  const movable = editable && !!relation.position && !view.found && !(needs && view.held)
  const lastStored =
    list.total.count - list.tail.filter((row) => session.draft.rows[row]?.state === 'stored').length
  const props = {
    id,
    relation,
    rows: ids.map((row, at) => ({ id: row, number: page * size + at + 1, movable })),
    tail: tail.map((row, at) => ({ id: row, number: lastStored + tailPage * size + at + 1, movable: false })),
  }
  const isEmpty = !ids.length && !tail.length
  const { ids: known, next } = view.found ?? list
  const total = next === null || view.found ? { count: known.length, exact: next === null } : list.total
  const isChips = relation.editor === 'chips' || relation.kind === 'manyToMany'
  const Editor = relation.editor === 'cards' ? RowCards : RowTable

  return (
    <div
      aria-busy={view.loading}
      className="flex flex-col gap-2 transition-opacity aria-busy:opacity-60 aria-busy:delay-200"
    >
      {view.failure && (
        <Notice
          tone="danger"
          action={
            <Button size="sm" onClick={retry}>
              Try again
            </Button>
          }
        >
          {view.failure}
        </Notice>
      )}
      {view.found && !view.query && (
        <Notice
          action={
            <Button size="sm" onClick={() => patchView(session, place, { found: undefined })}>
              Show all
            </Button>
          }
        >
          Only some rows are shown.
        </Notice>
      )}
      {isChips ? <ChipList {...props} /> : !isEmpty && <Editor {...props} />}
      {isEmpty && needs && !view.failure && <Skeleton className="h-16" />}
      {isEmpty && !needs && (view.found || !editable) && (
        <p className="text-faint">
          No {inSentence(relation.label)}
          {view.found && ' match'}.
        </p>
      )}
      <div className="flex flex-wrap items-center gap-2 empty:hidden">
        {editable && !isChips && <AddControls id={id} relation={relation} />}
        <Pager
          name={inSentence(relation.label)}
          page={needs ? view.page : page}
          size={size}
          total={total}
          onTurn={(to) => turnTo(session, place, to)}
        />
        {!view.found && (
          <Pager
            name="added rows"
            prefix="Added: "
            page={tailPage}
            size={size}
            total={{ count: list.tail.length, exact: true }}
            onTurn={(to) => patchView(session, place, { tailPage: to })}
          />
        )}
      </div>
    </div>
  )
}

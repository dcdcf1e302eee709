'use client'

import { clsx } from 'clsx'
import { memo, type ReactNode } from 'react'
import { EmbeddedRow } from '@/components/relations/embedded-row'
import { EmptyRelations } from '@/components/relations/empty-relations'
import { RelationSection } from '@/components/relations/relation-section'
import { isDense } from '@/lib/model/entities/form-sections'
import { entityOf } from './draft/cells'
import { isShown } from './draft/layout'
import { isCell, isFact, isRelation, type Member } from './draft/members'
import type { RowId } from './draft/types'
import { DropWarning } from './drop-warning'
import { LabelledCell } from './labelled-cell'
import { RowFacts } from './row-facts'
import { gatheredAmong } from './session/arrangement'
import { useSelected } from './session/use-session'

/** Beyond this, closed lists stand side by side, with icons for buttons. */
const manySections = 12
const sectionGridStyles =
  'grid grid-cols-1 gap-x-8 *:not-data-folded:col-span-full @2xl:grid-cols-2 @5xl:grid-cols-3 [&>[data-folded]_[data-word]]:sr-only'

/** Splits members into runs of cells, which share a grid, and runs of sections. */
function runsOf(members: Member[]): Member[][] {
  const runs: Member[][] = []
  for (const member of members) {
    const run = runs.at(-1)
    if (run?.every((other) => isCell(other) === isCell(member))) run.push(member)
    else runs.push([member])
  }
  return runs
}

function MemberView({ id, member }: { id: RowId; member: Member }): ReactNode {
  if (!useSelected((session) => isShown(session, id, member))) return null
  if (!isRelation(member) || isCell(member)) return <LabelledCell id={id} member={member} />
  return member.kind === 'hasOne' ? (
    <EmbeddedRow id={id} relation={member} />
  ) : (
    <RelationSection id={id} relation={member} />
  )
}

interface Props {
  id: RowId
  members: Member[]
  /** Leaves out the warning of dropped values, which a table row and the record show for themselves. */
  noDropWarning?: boolean
}

/** Lays out some of a row's fields and relations: in the page, a card, a dialog or an expanded table row. */
export const RowBody = memo(function RowBody({ id, members, noDropWarning }: Props): ReactNode {
  const names = useSelected((state) =>
    gatheredAmong(state, id, members)
      .map(({ name }) => name)
      .join(),
  ).split(',')
  const dense = useSelected((state) => isDense(entityOf(state, id)))
  const gathered = members.filter(isRelation).filter(({ name }) => names.includes(name))
  const runs = runsOf(members.filter((member) => !isFact(member)))
  const lastSections = runs.findLast((run) => !run.every(isCell))
  const firstCells = runs.find((run) => run.every(isCell))
  const facts = <RowFacts id={id} fields={members.filter(isFact)} />
  return (
    <div className="@container flex flex-col gap-5">
      {!noDropWarning && <DropWarning id={id} />}
      {!firstCells && facts}
      {runs.map((run) => (
        <div
          key={run[0]?.name}
          className={
            run.every(isCell)
              ? clsx(
                  'grid grid-cols-1 gap-x-5 gap-y-3.5 empty:hidden @md:grid-cols-2 @3xl:grid-cols-3',
                  dense && '@5xl:grid-cols-4 @5xl:*:data-wide:col-span-2',
                )
              : run.length - gathered.length > manySections
                ? sectionGridStyles
                : 'flex flex-col empty:hidden'
          }
        >
          {run.map(
            (member) =>
              !names.includes(member.name) && <MemberView key={member.name} id={id} member={member} />,
          )}
          {run === lastSections && gathered.length > 0 && <EmptyRelations id={id} relations={gathered} />}
          {run === firstCells && facts}
        </div>
      ))}
    </div>
  )
})

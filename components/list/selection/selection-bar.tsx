import { ArchiveRestore, ChevronUp, Pencil, Trash2, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { rowTargets, type Targets } from '@/components/actions/targets'
import { deleteVerb, modeFor } from '@/components/delete/modes'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { linkStyles } from '@/components/ui/link-styles'
import { Menu, MenuItem } from '@/components/ui/menu'
import { onDemand } from '@/components/ui/on-demand'
import { useStore } from '@/components/ui/store'
import { countOf, formatCount, formatTotal } from '@/components/ui/wording'
import { applies } from '@/lib/model/entities/lookup'
import type { Action } from '@/lib/model/entities/types'
import type { ListPage } from '@/lib/model/wire/rows'
import { bulkMembers } from '../editing/editable'
import { useList } from '../list-context'
import { showsDeleted, showsTree } from '../query'
import type { RowSelection } from './selection'

const BulkEdit = onDemand(async () => (await import('./bulk-edit')).BulkEdit)
const BulkDelete = onDemand(async () => (await import('./bulk-delete')).BulkDelete)
const BulkRestore = onDemand(async () => (await import('./bulk-restore')).BulkRestore)
const ActionDialog = onDemand(async () => (await import('@/components/actions/action-dialog')).ActionDialog)

type Work = 'edit' | 'delete' | 'restore' | Action

export interface SelectionBarProps {
  selection: RowSelection
  page?: ListPage
  onChanged: () => void
}

export function SelectionBar({ selection, page, onChanged }: SelectionBarProps): ReactNode {
  const model = useModel()
  const { entity, query, change } = useList()
  const selected = useStore(selection)
  const [open, setOpen] = useState<{ work: Work; targets: Targets }>()
  const { all } = selected
  const rows = [...selected.rows.values()].map((row) => selection.shown.get(row.key) ?? row)
  const total = page?.total
  const count = all ? total?.exact && total.count : rows.length
  const matches = new URLSearchParams(selection.matches)
  const isDeleted = showsDeleted(entity, matches)
  const mode = modeFor(entity, isDeleted)
  const matching = matches.size > Number(isDeleted) ? ' that match' : isDeleted ? ' in Deleted' : ''

  function start(work: Work): void {
    const words = `all ${countOf(count || 0, entity)}${matching}`
    const seen = [...new Map([...selected.rows, ...selection.shown]).values()]
    const everything = { selection: { query: selection.matches }, count: count || 0, words, rows: seen }
    setOpen({ work, targets: { ...(all ? everything : rowTargets(entity, rows)), onOutdated: onChanged } })
  }

  function selectAll(): void {
    selection.set({ ...selected, all: true })
    // Nobody should agree to change records without knowing how many there are by now.
    if (total?.exact) onChanged()
    else change({ count: 'exact' }, { replace: true })
  }

  function hindrance(action: Action): string | undefined {
    if (!action.bulk && count !== 1) return 'One at a time'
    return all || rows.some(({ values }) => applies(action, values)) ? undefined : 'Does not apply'
  }

  const dialog = open && {
    entity,
    targets: open.targets,
    onClose: () => setOpen(undefined),
    onDone() {
      selection.clear()
      onChanged()
    },
  }

  return (
    <section
      aria-label="Selection"
      className="flex min-h-12 shrink-0 animate-appear flex-wrap items-center gap-x-2 gap-y-1.5 border-t bg-panel px-4 py-2 md:px-6"
    >
      <IconButton label="Clear the selection" className="-ml-1.5" onClick={selection.clear}>
        <X />
      </IconButton>
      <p role="status" className="font-medium tabular-nums">
        {all
          ? count === undefined || count === false
            ? 'Counting…'
            : `All ${formatCount(count)} selected`
          : `${formatCount(rows.length)} selected`}
      </p>
      {!all && total && total.count > rows.length && !showsTree(entity, query) && (
        <button type="button" className={`${linkStyles} ml-1`} onClick={selectAll}>
          Select all {formatTotal(total)}
          {matching}
        </button>
      )}
      <div className="ml-auto flex gap-2">
        {!isDeleted && entity.actions.length > 0 && (
          <Menu
            trigger={
              <Button disabled={!count}>
                Actions
                <ChevronUp className="-mr-1" />
              </Button>
            }
          >
            {entity.actions.map((action) => (
              <MenuItem key={action.name} disabled={!!hindrance(action)} onClick={() => start(action)}>
                {action.label}
                <span className="ml-auto pl-2 text-xs empty:hidden">{hindrance(action)}</span>
              </MenuItem>
            ))}
          </Menu>
        )}
        {!isDeleted && bulkMembers(model, entity).length > 0 && (
          <Button disabled={!count} onPointerEnter={BulkEdit.preload} onClick={() => start('edit')}>
            <Pencil />
            Edit
          </Button>
        )}
        {isDeleted && !entity.cannot.delete && (
          <Button disabled={!count} onPointerEnter={BulkRestore.preload} onClick={() => start('restore')}>
            <ArchiveRestore />
            Restore
          </Button>
        )}
        {!entity.cannot.delete && (
          <Button disabled={!count} onPointerEnter={BulkDelete.preload} onClick={() => start('delete')}>
            <Trash2 className="text-danger-ink" />
            {deleteVerb(mode)}
          </Button>
        )}
      </div>
      {dialog && open.work === 'edit' && <BulkEdit {...dialog} />}
      {dialog && open.work === 'delete' && <BulkDelete {...dialog} mode={mode} />}
      {dialog && open.work === 'restore' && <BulkRestore {...dialog} />}
      {dialog && typeof open.work === 'object' && <ActionDialog {...dialog} action={open.work} />}
    </section>
  )
}

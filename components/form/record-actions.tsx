'use client'

import { clsx } from 'clsx'
import { ChevronDown, Zap } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { rowTargets } from '@/components/actions/targets'
import { useRouter } from '@/components/navigation/router'
import { Button } from '@/components/ui/button'
import { Menu, MenuItem } from '@/components/ui/menu'
import { onDemand } from '@/components/ui/on-demand'
import { toast } from '@/components/ui/toast'
import { applies } from '@/lib/model/entities/lookup'
import type { Action } from '@/lib/model/entities/types'
import { entityOf, rootId, rowOf } from './draft/cells'
import { useSelected, useSession } from './session/use-session'

const ActionDialog = onDemand(async () => (await import('@/components/actions/action-dialog')).ActionDialog)

/** The config's actions that apply to the record as it is stored. */
export function RecordActions(): ReactNode {
  const router = useRouter()
  const session = useSession()
  const entity = entityOf(session, rootId)
  const row = useSelected(({ draft }) => rowOf(draft, rootId))
  const [running, setRunning] = useState<Action>()
  const actions = entity.actions.filter((action) => applies(action, row.cells))
  const [first] = actions
  if (!first || row.state !== 'stored' || row.denied?.includes('update')) return null

  const start = (action: Action): void =>
    session.summary.length || session.saving
      ? toast(`“${action.label}” works on the stored record. Save or discard your changes first.`, 'danger')
      : setRunning(action)

  return (
    <>
      {actions.length === 1 && (
        <Button
          className="max-w-[35%] max-sm:hidden"
          onPointerEnter={ActionDialog.preload}
          onClick={() => start(first)}
        >
          <span className="truncate">{first.label}</span>
        </Button>
      )}
      <Menu
        trigger={
          <Button
            className={clsx('max-sm:px-2', actions.length === 1 && 'sm:hidden')}
            onPointerEnter={ActionDialog.preload}
          >
            <Zap className="sm:hidden" />
            <span className="max-sm:sr-only">Actions</span>
            <ChevronDown className="-mr-1 max-sm:hidden" />
          </Button>
        }
      >
        {actions.map((action) => (
          <MenuItem key={action.name} onClick={() => start(action)}>
            {action.label}
          </MenuItem>
        ))}
      </Menu>
      {running && (
        <ActionDialog
          entity={entity}
          action={running}
          targets={rowTargets(entity, [{ ...row, values: row.cells }])}
          record={row}
          onClose={() => setRunning(undefined)}
          onDone={() => router.refresh()}
        />
      )}
    </>
  )
}

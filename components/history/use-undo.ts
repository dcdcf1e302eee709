import { request } from '@/components/api/request'
import { currentPath } from '@/components/navigation/address-bar'
import { useRouter } from '@/components/navigation/router'
import { askToLeave } from '@/components/shell/leave-guard'
import { returnAddress } from '@/components/shell/places'
import { toast } from '@/components/ui/toast'
import { listAddress, recordAddress } from '@/lib/model/wire/addresses'
import type { UndoResult } from '@/lib/model/wire/history'

/** The record whose page may be showing when an undo is made. */
export interface ShownRecord {
  entity: string
  key: string
  address?: string
}

/** What the reply to a write says of its entry in the history. */
export interface Undoable {
  entry?: string | null
  irreversible?: string | null
}

export const undoAddress = (entry: string): string => `/api/history/${entry}/undo`

/** Where the page has to go, if an undo may have taken its record's address away. */
function addressAfter(
  { moved }: UndoResult,
  { entity, key, address = key }: ShownRecord,
): string | undefined {
  if (![key, address].some((part) => currentPath() === recordAddress(entity, part))) return undefined
  const move = moved.find(({ entity: name, from }) => name === entity && from === key)
  if (move?.to === null) return returnAddress(listAddress(entity))
  const next = recordAddress(entity, move?.to ?? key)
  return next === currentPath() ? undefined : next
}

/** Gives the function that undoes an entry, and then brings the page up to date. It throws what was refused. */
export function useUndo(): (entry: string, record?: ShownRecord) => Promise<void> {
  const router = useRouter()
  return async (entry, record) => {
    const result = await request<UndoResult>(undoAddress(entry), { method: 'POST' })
    const address = record && addressAfter(result, record)
    if (address) router.replace(address)
    else router.refresh()
    if (result.warnings?.length) toast(`Undone, but not exactly. ${result.warnings.join(' ')}`, 'warning')
    else toast('Undone')
  }
}

/** Gives a `toast` for a save, which offers to undo it if that can work. */
export function useUndoToast(): (message: string, saved?: Undoable, record?: ShownRecord) => void {
  const undo = useUndo()
  return (message, { entry, irreversible } = {}, record) => {
    if (!entry || irreversible) return toast(message)
    const attempt = (): void => {
      toast('Undoing…')
      undo(entry, record).catch((error: Error) => toast(`Not undone. ${error.message}`, 'danger'))
    }
    // The page is read again afterwards, which would lose whatever has been typed since.
    toast(message, 'success', { label: 'Undo', run: () => askToLeave(attempt) })
  }
}

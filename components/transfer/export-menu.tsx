import { opensNewest } from '@/components/list/query'
import { Menu } from '@base-ui/react/menu'
import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { send } from '@/components/api/request'
import { MenuItem, MenuSeparator } from '@/components/ui/menu'
import { groupLabelStyles, popupStyles, positionerStyles } from '@/components/ui/popover-styles'
import { toast } from '@/components/ui/toast'
import { inSentence } from '@/components/ui/wording'
import type { Problem } from '@/lib/model/wire/refusal'
import { exportFormats, type ExportFormat } from '@/lib/model/wire/transfer'
import { saveFile } from './save-file'
import type { ListView } from './transfer-buttons'

const formatNames: Record<ExportFormat, string> = { csv: 'CSV', xlsx: 'Excel (XLSX)', json: 'JSON' }

interface Props extends ListView {
  anchor: HTMLElement
  onBusy: (busy: boolean) => void
  onClose: () => void
}

async function download(address: string, format: ExportFormat): Promise<void> {
  try {
    if (format !== 'xlsx') {
      // The browser's own download could not ask for an expired sign-in to be renewed.
      await send('/api/session')
      return saveFile(address)
    }
    // A workbook can be refused for what it holds, and such a download would not say why.
    const response = await send(address)
    const name = /filename="(.*)"/.exec(response.headers.get('content-disposition') ?? '')?.[1]
    if (response.ok) return saveFile(await response.blob(), name)
    const { errors }: { errors: Problem[] } = await response.json()
    toast(errors.map(({ message }) => message).join(' '), 'danger')
  } catch {
    const cause =
      format === 'xlsx' ? ' If it is sound, a value may be too long for an XLSX cell: try CSV.' : ''
    toast(`The export broke off. Check the connection.${cause}`, 'danger')
  }
}

export function ExportMenu({ entity, query, columns, anchor, onBusy, onClose }: Props): ReactNode {
  const view = [...query].filter(([name, value]) =>
    /^(q|sort)$/.test(name) ? value : name.startsWith('where.'),
  )
  const narrowed = view.some(([name]) => name !== 'sort')
  const start = (format: ExportFormat, only: string[]): void => {
    const params = new URLSearchParams([['format', format], ...view])
    if (opensNewest(entity, query)) params.set('newest', '1')
    if (only.length > 0) params.set('columns', only.join())
    const address = `/api/export/${entity.name}?${params}`
    onBusy(true)
    void download(address, format).finally(() => onBusy(false))
  }
  const group = (label: string, only: string[]): ReactNode => (
    <Menu.Group>
      <Menu.GroupLabel className={groupLabelStyles}>{label}</Menu.GroupLabel>
      {exportFormats.map((format) => (
        <MenuItem key={format} onClick={() => start(format, only)}>
          {formatNames[format]}
        </MenuItem>
      ))}
    </Menu.Group>
  )
  return (
    <Menu.Root open onOpenChange={onClose}>
      <Menu.Portal>
        <Menu.Positioner anchor={anchor} align="end" sideOffset={4} className={positionerStyles}>
          <Menu.Popup aria-label="Export" className={clsx(popupStyles, 'w-56 p-1')}>
            {group('Every field', [])}
            {group('Only the columns shown', columns)}
            <MenuSeparator />
            <p className="px-2 py-1 text-xs text-muted">
              All {narrowed && 'matching '}
              {inSentence(entity.plural)}, not only this page.
            </p>
          </Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.Root>
  )
}

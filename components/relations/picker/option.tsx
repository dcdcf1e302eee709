import { Autocomplete } from '@base-ui/react/autocomplete'
import { clsx } from 'clsx'
import { Check } from 'lucide-react'
import type { ReactNode } from 'react'
import { DeletedBadge } from '@/components/delete/deleted-badge'
import { itemStyles } from '@/components/ui/popover-styles'
import type { Entry } from './entries'

export function Option({ entry, index }: { entry: Entry; index: number }): ReactNode {
  const { label, hint, warning, picked, icon: Icon } = entry
  return (
    <Autocomplete.Item
      value={entry.id}
      index={index}
      aria-selected={!!picked}
      // Left to itself, Base UI would fill the input and close the list.
      onMouseUp={(event) => event.preventBaseUIHandler()}
      onClick={(event) => {
        event.preventBaseUIHandler()
        entry.run()
      }}
      className={clsx(
        itemStyles,
        entry.pinned && 'sticky bottom-0 bg-raised shadow-[0_4px_var(--color-raised)]',
      )}
    >
      {Icon && <Icon className="text-muted" />}
      <span className="min-w-0 py-1">
        <span className={clsx('block truncate', picked && 'font-medium')}>{label}</span>
        {warning && <span className="block truncate text-xs text-warning-ink">{warning}</span>}
      </span>
      <DeletedBadge row={entry} />
      <span className="ml-auto max-w-1/2 shrink-0 truncate pl-2 text-xs text-faint">{hint}</span>
      {picked && <Check className="text-accent-ink" />}
    </Autocomplete.Item>
  )
}

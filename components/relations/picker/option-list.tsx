import { Autocomplete } from '@base-ui/react/autocomplete'
import { clsx } from 'clsx'
import type { ReactNode, RefObject } from 'react'
import { popupStyles, positionerStyles } from '@/components/ui/popover-styles'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { Entry } from './entries'
import { ListEnd } from './list-end'
import { Option } from './option'
import type { Search } from './use-search'

export interface OptionListProps {
  search: Search
  entries: Entry[]
  target: Entity
  anchor: RefObject<HTMLElement | null>
  multiple?: boolean
}

function statusText({
  search: { choices, query },
  entries,
  target,
  multiple,
}: OptionListProps): string | undefined {
  if (choices.fault) return choices.fault
  if (entries.some((entry) => !entry.icon)) return undefined
  if (choices.status !== 'ready' || choices.next) return 'Searching…'
  // Rows that are already in the list are not offered.
  const plural = `${multiple ? 'other ' : ''}${inSentence(target.plural)}`
  return query ? `No ${plural} match “${query}”` : `No ${plural} to choose from`
}

export function OptionList(props: OptionListProps): ReactNode {
  const { search, entries, target, anchor, multiple } = props
  const { choices } = search
  const status = statusText(props)
  return (
    <Autocomplete.Portal>
      <Autocomplete.Positioner anchor={anchor} align="start" sideOffset={4} className={positionerStyles}>
        <Autocomplete.Popup
          // A press on the padding or the scroll bar must not take the focus from the input.
          onMouseDown={(event) => event.preventDefault()}
          className={clsx(
            popupStyles,
            'flex max-h-[min(22rem,var(--available-height))] w-[clamp(20rem,var(--anchor-width),36rem)] flex-col overflow-hidden',
          )}
        >
          <Autocomplete.Status
            className={clsx(
              status && 'px-3 py-2.5 wrap-anywhere',
              choices.fault ? 'text-danger-ink' : 'text-muted',
            )}
          >
            {status}
          </Autocomplete.Status>
          <Autocomplete.List
            aria-label={target.plural}
            aria-busy={choices.status === 'searching'}
            aria-multiselectable={multiple}
            className="scroll-pt-1 scroll-pb-10 overflow-y-auto overscroll-contain p-1 transition-opacity outline-none empty:p-0 aria-busy:opacity-60 aria-busy:delay-300"
          >
            {entries.map((entry, index) => (
              <Option key={entry.id} entry={entry} index={index} />
            ))}
            {choices.next && <ListEnd key={choices.next} onNear={choices.loadMore} />}
          </Autocomplete.List>
        </Autocomplete.Popup>
      </Autocomplete.Positioner>
    </Autocomplete.Portal>
  )
}

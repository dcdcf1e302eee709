import { useEntityName } from '@/components/navigation/router'
import { Autocomplete } from '@base-ui/react/autocomplete'
import { Dialog } from '@base-ui/react/dialog'
import { Search } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import { useUser } from '@/components/accounts/user-context'
import { Kbd } from '@/components/ui/kbd'
import { backdropStyles, groupLabelStyles, itemStyles } from '@/components/ui/popover-styles'
import { Spinner } from '@/components/ui/spinner'
import { useModel } from '../model-context'
import { allPages } from '../pages'
import { sectionsOf } from '../sections'
import { localCommands, planSearch, type Command, type CommandGroup } from './commands'
import { useRecordSearch } from './use-record-search'

export function Palette({
  onClose,
  onGo,
}: {
  onClose: () => void
  onGo: (address: string) => void
}): ReactNode {
  const model = useModel()
  const pages = allPages(useUser(), model)
  const current = useEntityName()
  const [text, setText] = useState('')
  const entities = useMemo(() => sectionsOf(model.entities).flatMap((section) => section.entities), [model])
  const search = useMemo(() => planSearch(entities, text, current), [entities, text, current])
  const records = useRecordSearch(search)
  const groups = [...localCommands(entities, pages, text), ...records.groups].filter(
    (group) => group.items.length,
  )

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Backdrop className={backdropStyles} />
        <Dialog.Viewport className="fixed inset-0 z-40 flex items-start justify-center p-3 sm:pt-[14dvh]">
          <Dialog.Popup
            aria-label="Command palette"
            className="flex max-h-[min(30rem,100%)] w-full max-w-xl flex-col rounded-xl border bg-raised shadow-popup outline-none"
          >
            <Autocomplete.Root
              open
              inline
              mode="none"
              items={groups}
              value={text}
              onValueChange={(value, { reason }) => reason !== 'item-press' && setText(value)}
              itemToStringValue={(command: Command) => command.label}
              autoHighlight="always"
              keepHighlight
            >
              <div className="flex shrink-0 items-center gap-2 border-b px-3.5 text-faint">
                {records.searching ? <Spinner /> : <Search />}
                <Autocomplete.Input
                  autoFocus
                  aria-label="Find an entity or a record"
                  placeholder="Find an entity or a record…"
                  className="h-12 min-w-0 flex-1 text-base text-ink outline-none pointer-coarse:text-lg"
                />
                <Dialog.Close aria-label="Close" className="rounded">
                  <Kbd>Esc</Kbd>
                  <span className="not-pointer-coarse:hidden">Close</span>
                </Dialog.Close>
              </div>
              <Autocomplete.List className="min-h-0 scroll-py-8 overflow-y-auto p-1.5 empty:hidden">
                {(group: CommandGroup) => (
                  <Autocomplete.Group key={group.items[0]?.address} items={group.items}>
                    <Autocomplete.GroupLabel className={groupLabelStyles}>
                      {group.heading}
                    </Autocomplete.GroupLabel>
                    <Autocomplete.Collection>
                      {(command: Command) => (
                        <Autocomplete.Item
                          key={command.address}
                          value={command}
                          className={itemStyles}
                          onClick={() => onGo(command.address)}
                        >
                          <command.Icon className="text-faint" />
                          <span className="truncate">{command.label}</span>
                        </Autocomplete.Item>
                      )}
                    </Autocomplete.Collection>
                  </Autocomplete.Group>
                )}
              </Autocomplete.List>
              <Autocomplete.Status className="px-4 py-6 text-center text-muted empty:p-0">
                {records.problem ??
                  (groups.length ? null : records.searching ? 'Searching…' : 'Nothing found.')}
              </Autocomplete.Status>
              <p className="shrink-0 border-t px-3.5 py-2 text-xs text-faint">
                Searches the main entities. Start with an entity’s name to search only that one.
              </p>
            </Autocomplete.Root>
          </Dialog.Popup>
        </Dialog.Viewport>
      </Dialog.Portal>
    </Dialog.Root>
  )
}

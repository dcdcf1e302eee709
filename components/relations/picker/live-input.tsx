import { Autocomplete } from '@base-ui/react/autocomplete'
import { useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react'
import { OptionList, type OptionListProps } from './option-list'

interface Props extends OptionListProps {
  text: string
  attributes: ComponentProps<'input'>
  onClosedKey: (event: KeyboardEvent) => void
}

/** The input once it has been used, with Base UI's combobox behind it. */
export function LiveInput({ text, attributes, onClosedKey, ...list }: Props): ReactNode {
  const { search, entries, multiple } = list
  const highlighted = useRef<string>(undefined)
  const arrowed = useRef(false)

  function commit(withCommands: boolean): void {
    const entry = entries.find(({ id }) => id === highlighted.current)
    if (search.choices.status === 'searching' && !entry?.certain) search.pickOnReply()
    else if (withCommands || !entry?.pinned) entry?.run()
  }

  /** Says whether the key was dealt with here. The rest, such as the arrows, are Base UI's. */
  function onOpenKey(event: KeyboardEvent): boolean {
    if (event.nativeEvent.isComposing) return false
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') arrowed.current = true
    if (event.key === 'Tab' && !multiple && (search.query || arrowed.current)) commit(false)
    if (event.key !== 'Enter' && event.key !== 'Escape') return false
    event.preventDefault()
    event.stopPropagation()
    if (event.key === 'Enter') commit(true)
    else search.cancel()
    return true
  }

  return (
    <Autocomplete.Root
      items={entries.map(({ id }) => id)}
      filter={null}
      autoHighlight="always"
      keepHighlight
      openOnInputClick
      disabled={attributes.disabled}
      open={search.open}
      // Leaving the input closes the list too, and must first see what was typed.
      onOpenChange={(open, { reason }) =>
        reason === 'outside-press' && !open && search.typed === null && search.close()
      }
      value={text}
      onValueChange={(next, { reason }) => reason === 'input-change' && search.type(next)}
      onItemHighlighted={(id) => (highlighted.current = id)}
    >
      <Autocomplete.Input
        {...attributes}
        onKeyDown={(event) => {
          if (!search.open) {
            arrowed.current = false
            onClosedKey(event)
          }
          if (!search.open || onOpenKey(event)) event.preventBaseUIHandler()
        }}
      />
      {search.open && <OptionList {...list} />}
    </Autocomplete.Root>
  )
}

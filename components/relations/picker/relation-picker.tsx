'use client'

import { clsx } from 'clsx'
import { ArrowUpRight, ChevronDown, X } from 'lucide-react'
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { DeletedBadge } from '@/components/delete/deleted-badge'
import { addOnStyles, bareInputStyles, InputBox, hoverOnlyStyles } from '@/components/fields/input-box'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import type { Choice } from '@/lib/model/wire/choices'
import { choiceEntry, commandEntries, type Entry } from './entries'
import { focusInput } from './focus-input'
import type { RelationPickerProps } from './props'
import { SearchInput } from './search-input'
import { useSearch } from './use-search'
import { useTarget } from './use-target'

/** In a table, Tab passes the link by. */
function openRow(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'Enter' || !event.altKey || event.shiftKey) return
  event.preventDefault()
  event.currentTarget.querySelector('a')?.click()
}

export function RelationPicker(props: RelationPickerProps): ReactNode {
  const { value, onChange, required, href, compact, disabled } = props
  const box = useRef<HTMLDivElement>(null)
  const target = useTarget(props)
  const search = useSearch(props, (choice) => pick(choice))
  const clearable = !!value && !required && !disabled
  const emptied = clearable && search.typed === ''
  // In a table, the buttons show only in the cell that is in use, so they are not made before then.
  const [hasButtons, setHasButtons] = useState(!compact)
  const wake = (): void => setHasButtons(true)
  const addOn = clsx(addOnStyles, compact && hoverOnlyStyles)

  function pick(choice: Choice | null): void {
    search.close()
    if (choice?.key !== value?.key) onChange(choice)
  }

  function listEntries(): Entry[] {
    let choices = search.found
    // The current row leads, whether or not it is still allowed, so that Enter alone changes nothing.
    if (value && !search.query) {
      const current = choices.find(({ key }) => key === value.key) ?? { ...value, hint: '', values: {} }
      choices = [current, ...choices.filter(({ key }) => key !== value.key)]
    }
    return [
      ...(emptied ? [{ id: 'clear', label: 'None', icon: X, certain: true, run: () => pick(null) }] : []),
      ...choices.map((choice) => choiceEntry(choice, choice.key === value?.key, () => pick(choice))),
      ...commandEntries(search, target, props.onCreate),
    ]
  }

  return (
    <InputBox
      ref={box}
      compact={compact}
      onMouseDown={focusInput}
      onKeyDown={openRow}
      onPointerEnter={wake}
      onFocus={wake}
      className="gap-0!"
    >
      <SearchInput
        control={props}
        search={search}
        entries={search.open ? listEntries() : []}
        target={target}
        anchor={box}
        resting={value?.label ?? ''}
        placeholder={disabled ? undefined : (props.placeholder ?? `Choose ${inSentence(target.title)}…`)}
        className={clsx(bareInputStyles, 'text-ellipsis')}
        onLeave={() => (emptied ? pick(null) : search.close())}
      />
      <DeletedBadge row={value} className="mx-1" />
      {hasButtons && clearable && (
        <button
          type="button"
          tabIndex={-1}
          aria-label="Clear"
          title="Clear"
          className={addOn}
          onClick={() => pick(null)}
        >
          <X />
        </button>
      )}
      {hasButtons && value && href && (
        <Link
          href={href}
          tabIndex={compact ? -1 : undefined}
          aria-label={`Open ${value.label}`}
          title="Open (Alt+Enter)"
          className={addOn}
        >
          <ArrowUpRight />
        </Link>
      )}
      {hasButtons && !disabled && (
        <span aria-hidden className={addOn} onClick={search.open ? search.close : search.show}>
          <ChevronDown />
        </span>
      )}
    </InputBox>
  )
}

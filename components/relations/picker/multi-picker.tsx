'use client'

import { clsx } from 'clsx'
import { Search } from 'lucide-react'
import { useReducer, useRef, type ReactNode } from 'react'
import { bareInputStyles, InputBox } from '@/components/fields/input-box'
import { inSentence } from '@/components/ui/wording'
import type { Choice } from '@/lib/model/wire/choices'
import { choiceEntry, commandEntries, type Entry } from './entries'
import { focusInput } from './focus-input'
import type { MultiPickerProps } from './props'
import { SearchInput } from './search-input'
import { useSearch } from './use-search'
import { useTarget } from './use-target'

export function MultiPicker(props: MultiPickerProps): ReactNode {
  const { value, onPick, onUnpick, scope, compact, children } = props
  const box = useRef<HTMLDivElement>(null)
  const target = useTarget(props)
  const picked = new Set(value.map(({ key }) => key))
  // A pick changes what `scope` excludes, which no prop need show.
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const search = useSearch(props, (choice) => picked.has(choice.key) || toggle(choice))

  function toggle(choice: Choice): void {
    if (onUnpick && picked.has(choice.key)) onUnpick(choice.key)
    else onPick(choice)
    redraw()
    // The search stays for another pick from it, and typing replaces it.
    const input = box.current?.querySelector('input')
    if (input === document.activeElement) input?.select()
  }

  function listEntries(): Entry[] {
    const excluded = new Set(scope?.().exclude)
    // Once the last match is picked, one more Enter must not start to create its twin.
    const isUsedUp =
      !!search.query && search.found.length > 0 && search.found.every(({ key }) => excluded.has(key))
    return [
      ...search.found
        .filter(({ key }) => !excluded.has(key))
        .map((choice) => choiceEntry(choice, picked.has(choice.key), () => toggle(choice))),
      ...commandEntries(search, target, isUsedUp ? undefined : props.onCreate),
    ]
  }

  return (
    <InputBox
      ref={box}
      compact={compact}
      multiline
      onMouseDown={focusInput}
      className="flex-wrap py-0.75! pl-1!"
    >
      {children}
      <span className="flex h-6 min-w-36 flex-1 items-center gap-1.5 pl-1.5">
        <Search className="text-faint" />
        <SearchInput
          multiple
          control={props}
          search={search}
          entries={search.open ? listEntries() : []}
          target={target}
          anchor={box}
          resting=""
          placeholder={props.placeholder ?? `Add ${inSentence(target.plural)}…`}
          className={clsx(bareInputStyles, 'w-0')}
          onLeave={search.close}
        />
      </span>
    </InputBox>
  )
}

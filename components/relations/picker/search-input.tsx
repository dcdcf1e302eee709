import { useLayoutEffect, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react'
import { controlAttributes } from '@/components/fields/control-attributes'
import type { ControlProps } from '@/components/fields/props'
import { useEarlyEdit } from '@/components/fields/use-early-edit'
import { LiveInput } from './live-input'
import type { OptionListProps } from './option-list'

interface Props extends OptionListProps {
  control: ControlProps
  /** Shows while nothing is typed. */
  resting: string
  placeholder?: string
  className: string
  onLeave: () => void
}

/** A plain input until its list first opens, since a table holds hundreds. */
export function SearchInput({
  control,
  resting,
  placeholder,
  className,
  onLeave,
  ...list
}: Props): ReactNode {
  const { search } = list
  const input = useEarlyEdit<HTMLInputElement>((element) => {
    if (element.value === resting) return
    if (element === document.activeElement) search.type(element.value)
    else element.value = resting
  })
  const [live, setLive] = useState(false)
  // Swapping the element would break off an input method's half-made word.
  const [composing, setComposing] = useState(false)
  if (search.open && !live && !composing) setLive(true)
  const text = search.typed ?? resting
  const untyped = search.typed === null

  useLayoutEffect(() => {
    if (!live || !input.current) return
    input.current.focus()
    input.current.setSelectionRange(input.current.value.length, input.current.value.length)
  }, [input, live])

  // The label stays selected, so that typing starts a new search.
  useLayoutEffect(() => {
    if (untyped && document.activeElement === input.current) input.current?.select()
  }, [input, untyped, resting, search.open])

  function onClosedKey(event: KeyboardEvent): void {
    const arrow = event.key === 'ArrowDown' && (event.altKey || !control.compact)
    if (!arrow && event.key !== ' ') return
    event.preventDefault()
    search.show()
  }

  const attributes: ComponentProps<'input'> = {
    ...controlAttributes(control),
    ref: input,
    placeholder,
    className,
    onClick: search.show,
    onFocus: ({ target }) => untyped && target.select(),
    onBlur() {
      onLeave()
      control.onBlur?.()
    },
  }

  if (live) return <LiveInput {...list} text={text} attributes={attributes} onClosedKey={onClosedKey} />
  return (
    <input
      {...attributes}
      role="combobox"
      aria-expanded={false}
      spellCheck={false}
      value={text}
      onChange={({ target }) => search.type(target.value)}
      onKeyDown={composing ? undefined : onClosedKey}
      onCompositionStart={() => setComposing(true)}
      onCompositionEnd={() => setComposing(false)}
    />
  )
}

import { Popover } from '@base-ui/react/popover'
import { clsx } from 'clsx'
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { popupStyles, positionerStyles } from '@/components/ui/popover-styles'
import type { Anchored } from './panel-button'

/** For a line of a panel's list. With `data-item` on what takes the focus, the arrow keys reach it. */
export const lineStyles =
  'flex min-h-8 w-full min-w-0 items-center gap-2 rounded-md px-2 text-left -outline-offset-2 hover:bg-hover focus-visible:bg-hover has-focus-visible:bg-hover'

const steps: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 }

function moveBetweenItems(event: KeyboardEvent<HTMLElement>): void {
  const step = steps[event.key]
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-item]')]
  const at = items.findIndex((item) => item === event.target)
  if (!step || at < 0 || event.defaultPrevented) return
  event.preventDefault()
  items[at + step]?.focus()
}

interface Props extends Anchored {
  label: string
  align?: 'start' | 'end'
  /** Lies over its anchor, and not under it. */
  covering?: boolean
  /** A click outside leaves it open, so that nothing typed in it is lost by accident. */
  persistent?: boolean
  /** What gets the focus afterwards, if not the anchor. */
  returnTo?: HTMLElement
  /** Names what is showing. When it changes, the focus goes to the first control again. */
  step?: string
  className?: string
  children: ReactNode
}

/** A popover that is open for as long as it is rendered. */
export function Panel(props: Props): ReactNode {
  const { label, anchor, align = 'start', covering, persistent, returnTo = anchor, step, onClose } = props
  const popup = useRef<HTMLDivElement>(null)
  const firstControl = (): HTMLElement | null =>
    popup.current?.querySelector<HTMLElement>('[data-control], [data-item]') ?? popup.current

  useEffect(() => firstControl()?.focus(), [step])
  useEffect(
    () => () => {
      // An edit button can take the focus only while its row has it.
      returnTo.closest('tr')?.querySelector<HTMLElement>('a[data-opener]')?.focus({ preventScroll: true })
      returnTo.focus({ preventScroll: true })
    },
    [returnTo],
  )

  return (
    <Popover.Root
      open
      modal
      onOpenChange={(_, { reason }) => (persistent && /outside-press|focus-out/.test(reason)) || onClose()}
    >
      <Popover.Portal>
        <Popover.Positioner
          anchor={anchor}
          align={align}
          sideOffset={covering ? ({ anchor: { height } }) => -height - 4 : 4}
          className={positionerStyles}
        >
          <Popover.Popup
            ref={popup}
            aria-label={label}
            initialFocus={firstControl}
            finalFocus={false}
            className={clsx(
              popupStyles,
              'flex max-h-[min(34rem,var(--available-height))] flex-col overflow-y-auto',
              props.className ?? 'w-80',
            )}
            onKeyDown={moveBetweenItems}
          >
            {props.children}
            <Popover.Close className="sr-only">Close</Popover.Close>
          </Popover.Popup>
        </Popover.Positioner>
      </Popover.Portal>
    </Popover.Root>
  )
}

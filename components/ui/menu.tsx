'use client'

import { Menu as Base } from '@base-ui/react/menu'
import { clsx } from 'clsx'
import type { ReactElement, ReactNode } from 'react'
import { itemStyles, popupStyles, positionerStyles } from './popover-styles'

interface Props {
  /** A `Button` or an `IconButton`. */
  trigger: ReactElement
  align?: 'start' | 'end'
  children: ReactNode
}

export function Menu({ trigger, align = 'end', children }: Props): ReactNode {
  return (
    <Base.Root>
      <Base.Trigger render={trigger} />
      <Base.Portal>
        <Base.Positioner align={align} sideOffset={4} className={positionerStyles}>
          <Base.Popup
            className={clsx(popupStyles, 'max-h-(--available-height) min-w-44 overflow-y-auto p-1')}
          >
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  )
}

export function MenuItem({
  danger,
  ...props
}: Omit<Base.Item.Props, 'className'> & { danger?: boolean }): ReactNode {
  return <Base.Item className={clsx(itemStyles, danger && 'text-danger-ink')} {...props} />
}

export function MenuSeparator(): ReactNode {
  return <Base.Separator className="-mx-1 my-1 border-t" />
}

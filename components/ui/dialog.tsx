'use client'

import { Dialog as Base } from '@base-ui/react/dialog'
import { clsx } from 'clsx'
import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from './icon-button'
import { backdropStyles } from './popover-styles'

const widths = { sm: 'max-w-md', md: 'max-w-xl', lg: 'max-w-4xl' }

export interface DialogProps extends Pick<Base.Popup.Props, 'initialFocus' | 'finalFocus'> {
  open: boolean
  onOpenChange: (open: boolean) => void
  title: ReactNode
  description?: ReactNode
  footer?: ReactNode
  size?: keyof typeof widths
  /** An `alertdialog` wants an answer. */
  role?: 'dialog' | 'alertdialog'
  /** A click outside leaves it open, so that nothing typed in it is lost by accident. */
  persistent?: boolean
  children?: ReactNode
}

export function Dialog({
  open,
  onOpenChange,
  title,
  description,
  footer,
  size = 'md',
  role = 'dialog',
  persistent,
  children,
  ...focus
}: DialogProps): ReactNode {
  return (
    <Base.Root open={open} onOpenChange={(next) => onOpenChange(next)} disablePointerDismissal={persistent}>
      <Base.Portal>
        <Base.Backdrop forceRender className={backdropStyles} />
        <Base.Viewport className="fixed inset-0 z-40 flex items-start justify-center p-3 sm:py-[10dvh]">
          <Base.Popup
            role={role}
            className={clsx(
              'relative flex max-h-full w-full animate-appear flex-col rounded-xl border bg-raised shadow-popup outline-none',
              widths[size],
            )}
            {...focus}
          >
            <div className="py-4 pr-12 pl-5 wrap-anywhere">
              <Base.Title className="line-clamp-3 text-lg font-semibold">{title}</Base.Title>
              {description && <Base.Description className="mt-1 text-muted">{description}</Base.Description>}
            </div>
            {children && <div className="-mt-1 min-h-0 overflow-y-auto px-5 pt-1 pb-5">{children}</div>}
            {footer && <div className="flex flex-wrap justify-end gap-2 border-t px-5 py-3">{footer}</div>}
            <Base.Close
              render={
                <IconButton label="Close" className="absolute top-3.5 right-3">
                  <X />
                </IconButton>
              }
            />
          </Base.Popup>
        </Base.Viewport>
      </Base.Portal>
    </Base.Root>
  )
}

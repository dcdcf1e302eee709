import { Dialog } from '@base-ui/react/dialog'
import { X } from 'lucide-react'
import type { MouseEvent, ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { backdropStyles } from '@/components/ui/popover-styles'

export function Drawer({ onClose, children }: { onClose: () => void; children: ReactNode }): ReactNode {
  const closeOnLink = ({ target }: MouseEvent): void => {
    if (target instanceof Element && target.closest('a')) onClose()
  }
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Backdrop className={backdropStyles} />
        <Dialog.Popup
          aria-label="Navigation"
          className="fixed inset-y-0 left-0 z-40 w-72 max-w-[85vw] animate-appear border-r shadow-popup outline-none"
          onClick={closeOnLink}
        >
          {children}
          <IconButton
            label="Close navigation"
            className="absolute top-2.5 right-2 bg-panel"
            onClick={onClose}
          >
            <X />
          </IconButton>
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  )
}

import { clsx } from 'clsx'
import type * as Kit from 'inlay-admin/ui'
import type { SyntheticEvent } from 'react'
import { Dialog as OwnDialog } from '@/components/ui/dialog'
import { inputStyles } from '@/components/ui/input-styles'
import { Link as OwnLink } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'

export const Input: typeof Kit.Input = ({ compact, className, ...props }) => (
  <input className={clsx(inputStyles({ compact }), className)} {...props} />
)

export const TextArea: typeof Kit.TextArea = ({ compact, className, ...props }) => (
  <textarea className={clsx(inputStyles({ compact, multiline: true }), 'block', className)} {...props} />
)

export const Link: typeof Kit.Link = ({ className, ...props }) => (
  <OwnLink className={clsx(linkStyles, className)} {...props} />
)

/** React bubbles a dialog's events to the table row that it was opened from. */
const keepFromTable = (event: SyntheticEvent): void => event.stopPropagation()

export const Dialog: typeof Kit.Dialog = (props) => (
  <span hidden onClick={keepFromTable} onKeyDown={keepFromTable} onPaste={keepFromTable}>
    <OwnDialog {...props} />
  </span>
)

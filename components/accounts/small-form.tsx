import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import type { Submission } from './use-submit'

export function SmallForm({
  submission: { failure, onSubmit },
  className,
  children,
  ...props
}: ComponentProps<'form'> & { submission: Submission }): ReactNode {
  return (
    // Were it ever sent before the script has loaded, a GET would put the password in the address.
    <form
      method="post"
      noValidate
      className={clsx('flex flex-col gap-3.5', className)}
      onSubmit={onSubmit}
      {...props}
    >
      {failure && <Notice tone="danger">{failure}</Notice>}
      {children}
    </form>
  )
}

import type { ReactNode } from 'react'

interface Props {
  icon?: ReactNode
  title: string
  action?: ReactNode
  children?: ReactNode
}

export function EmptyState({ icon, title, action, children }: Props): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-6 py-16 text-center wrap-anywhere">
      {icon && (
        <div className="mb-4 grid size-10 place-items-center rounded-xl border bg-panel text-muted [&>svg]:size-5">
          {icon}
        </div>
      )}
      <h2 className="text-base font-semibold">{title}</h2>
      {children && <div className="mt-1 text-muted">{children}</div>}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  )
}

import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { buttonStyles } from '@/components/ui/button'
import { EmptyState } from '@/components/ui/empty-state'
import { Link } from '@/components/ui/link'
import { PageHeader } from './page-header'

interface Props {
  heading: string
  title: string
  icon?: ReactNode
  action?: ReactNode
  children: ReactNode
}

/** A whole page that says why the one asked for cannot be shown. */
export function ProblemScreen({
  heading,
  title,
  icon = <TriangleAlert />,
  action,
  children,
}: Props): ReactNode {
  const home = (
    <Link href="/" className={buttonStyles()}>
      Go to the home page
    </Link>
  )
  return (
    <>
      <PageHeader title={heading} />
      <div className="pt-[10dvh]">
        <EmptyState
          icon={icon}
          title={title}
          action={
            <>
              {action}
              {home}
            </>
          }
        >
          {children}
        </EmptyState>
      </div>
    </>
  )
}

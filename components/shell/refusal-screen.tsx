import type { ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { schemaAddress } from '@/lib/model/wire/addresses'
import { ProblemScreen } from './problem-screen'
import { ReloadButton } from './reload-button'

interface Props {
  status: number
  message: string
  drift?: boolean
}

export function RefusalScreen({ status, message, drift }: Props): ReactNode {
  const temporary = status >= 500
  return (
    <ProblemScreen
      heading={status === 500 ? 'Error' : temporary ? 'Unavailable' : 'Not possible'}
      title={drift ? 'The database does not match the schema' : 'This page cannot be shown'}
      action={temporary && <ReloadButton />}
    >
      {message}
      {drift && (
        <Link href={schemaAddress()} className={`${linkStyles} mx-auto mt-1 block w-fit`}>
          Open the schema page
        </Link>
      )}
    </ProblemScreen>
  )
}

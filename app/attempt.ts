import { notFound, unstable_rethrow } from 'next/navigation'
import { connection } from 'next/server'
import { createElement, type ReactNode } from 'react'
import { RefusalScreen } from '@/components/shell/refusal-screen'
import { asRefusal } from '@/lib/records/refusals'
import { running } from '@/lib/server/running'

function explained(error: unknown): ReactNode {
  unstable_rethrow(error)
  const { status, message, errors } = asRefusal(error)
  if (status === 404) notFound()
  return createElement(RefusalScreen, { status, message, drift: errors[0]?.code === 'drift' })
}

/** Renders a page, or the reason why it was refused. Next hides the message of anything thrown past it. */
export async function attempt(render: () => Promise<ReactNode>): Promise<ReactNode> {
  await connection()
  return running().drift.around(
    () => render().catch(explained),
    () => true,
  )
}

import { notFound } from 'next/navigation'
import { createElement, type ReactNode } from 'react'
import { RefusalScreen } from '@/components/shell/refusal-screen'
import { DbError } from '@/lib/db/error'
import { asRefusal } from '@/lib/http/errors'
import { Refusal } from '@/lib/wire/refusal'

/** Renders a page, or the reason why it was refused. Next hides the message of anything thrown past it. */
export async function attempt(render: () => Promise<ReactNode>): Promise<ReactNode> {
  try {
    return await render()
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof DbError)) throw error
    const { status, message } = asRefusal(error)
    if (status === 404) notFound()
    return createElement(RefusalScreen, { status, message })
  }
}

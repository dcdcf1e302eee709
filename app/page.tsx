import type { ReactNode } from 'react'
import { Home } from '@/components/shell/home'
import { sectionsOf } from '@/components/shell/sections'
import { describeModel } from '@/lib/read/model'
import { pageContext } from './context'
import { queuedCounter } from './queued-counter'

export default async function HomePage(): Promise<ReactNode> {
  const context = await pageContext()
  return <Home sections={sectionsOf(describeModel(context).entities)} count={queuedCounter(context)} />
}

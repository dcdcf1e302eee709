import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { EntryScreen } from '@/components/history/entry-screen'
import { readEntry } from '@/lib/features/history/read/feed'
import { attempt } from '../../../attempt'
import { pageContext } from '../../../context'

export const metadata: Metadata = { title: 'Activity' }

export default function EntryPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return attempt(async () => <EntryScreen entry={await readEntry(await pageContext(), (await params).id)} />)
}

import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import type { Section } from '@/components/shell/sections'
import { Dashboard, type AnyWidget } from './dashboard'
import { EntityCounts, type Counts } from './entity-counts'

export type HomeProps = { widgets: AnyWidget[] } | { sections: Section[]; counts: Counts }

export function HomeScreen(props: HomeProps): ReactNode {
  return (
    <>
      <PageHeader title="Home" />
      {'widgets' in props ? <Dashboard {...props} /> : <EntityCounts {...props} />}
    </>
  )
}

import { Suspense, type ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import { Skeleton } from '@/components/ui/skeleton'
import type { Diagram } from '@/lib/features/diagram/layout'
import type { Entity, Model } from '@/lib/model/entities/types'
import { RelationDiagram } from './diagram'
import { EntityDetails } from './entity-details'
import { FocusPicker } from './focus-picker'
import { Migrations, Problems, type Reporting } from './report'
import { Unrelated } from './unrelated'

interface Props {
  model: Model
  diagram: Diagram
  focus?: Entity
  apart: Entity[]
  /** Whether the model is small enough to be drawn whole. */
  whole: boolean
  drifted: string[]
  /** Given for admins. */
  reporting?: Reporting
}

export function SchemaScreen({ model, diagram, focus, apart, whole, drifted, reporting }: Props): ReactNode {
  return (
    <>
      <PageHeader title="Schema">
        <FocusPicker focus={focus?.name} whole={whole} />
      </PageHeader>
      <div className="flex flex-col gap-5 p-4 md:p-6">
        {reporting && (
          <Suspense fallback={<Skeleton className="h-9 w-full" />}>
            <Problems reporting={reporting} />
          </Suspense>
        )}
        {diagram.boxes.length > 0 && (
          <RelationDiagram key={focus?.name} diagram={diagram} drifted={drifted} />
        )}
        {apart.length > 0 && <Unrelated entities={apart} drifted={drifted} />}
        {focus && <EntityDetails model={model} entity={focus} />}
        {reporting && (
          <Suspense>
            <Migrations reporting={reporting} />
          </Suspense>
        )}
      </div>
    </>
  )
}

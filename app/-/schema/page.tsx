import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { attempt } from '@/app/attempt'
import { pageContext } from '@/app/context'
import { SchemaScreen } from '@/components/schema/schema-screen'
import { graphOf, isDrawnWhole } from '@/lib/features/diagram/graph'
import { layOut } from '@/lib/features/diagram/layout'
import { schemaReport, seesReport } from '@/lib/features/drift/report'
import { findEntity } from '@/lib/model/entities/lookup'
import { permittedModel } from '@/lib/records/access/context'
import { asRefusal } from '@/lib/records/refusals'
import { running } from '@/lib/server/running'

export const metadata: Metadata = { title: 'Schema' }

export default function SchemaPage({
  searchParams,
}: {
  searchParams: Promise<{ entity?: string | string[] }>
}): Promise<ReactNode> {
  return attempt(async () => {
    const context = await pageContext()
    const model = permittedModel(context)
    const [asked] = [(await searchParams).entity].flat()
    const graph = graphOf(model, asked ? (findEntity(model, asked) ?? notFound()) : undefined)
    const { drift } = running()
    // The diagram needs no database, and the report says why if that is down.
    await drift.refresh().catch(() => undefined)
    const admin = seesReport(context)
    const drifted = model.entities.filter(
      ({ name }) => admin && drift.gaps.some(({ entity }) => entity === name),
    )
    const failed = (error: unknown): { error: string } => ({ error: asRefusal(error).message })
    return (
      <SchemaScreen
        model={model}
        diagram={layOut(graph)}
        focus={graph.focus}
        apart={graph.apart}
        whole={isDrawnWhole(model)}
        drifted={drifted.map(({ name }) => name)}
        reporting={admin ? schemaReport(context, drift).catch(failed) : undefined}
      />
    )
  })
}

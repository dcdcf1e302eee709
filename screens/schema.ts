import type { SchemaScreen } from '@/components/schema/schema-screen'
import { graphOf, isDrawnWhole } from '@/lib/features/diagram/graph'
import { layOut } from '@/lib/features/diagram/layout'
import { schemaReport, seesReport } from '@/lib/features/drift/report'
import { findEntity } from '@/lib/model/entities/lookup'
import { permittedModel } from '@/lib/records/access/context'
import { compactModel } from '@/lib/records/read/model'
import { asRefusal } from '@/lib/records/refusals'
import { contextFor, noSuchPage, type LoadFor } from './screen'

const failed = (error: unknown): { error: string } => ({ error: asRefusal(error).message })

export const loadSchema: LoadFor<typeof SchemaScreen> = async (asked) => {
  const context = contextFor(asked)
  const model = compactModel(permittedModel(context))
  const named = asked.query.get('entity')
  const focus = named ? findEntity(model, named) : undefined
  if (named && !focus) throw noSuchPage()
  const graph = graphOf(model, focus)
  const { drift } = asked.inlay
  // The diagram needs no database, and the report says why if that is down.
  await drift.refresh().catch(() => undefined)
  const admin = seesReport(context)
  const drifted = model.entities.filter(
    ({ name }) => admin && drift.gaps.some(({ entity }) => entity === name),
  )
  return {
    title: 'Schema',
    props: {
      model,
      diagram: layOut(graph),
      focus: graph.focus,
      apart: graph.apart,
      whole: isDrawnWhole(model),
      drifted: drifted.map(({ name }) => name),
      reporting: admin ? schemaReport(context, drift).catch(failed) : undefined,
    },
  }
}

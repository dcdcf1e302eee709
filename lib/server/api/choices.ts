import { z } from 'zod'
import { findStale, readChoices } from '@/lib/records/read/choices'
import { formRowShape } from '@/lib/records/read/form-row'
import { entityNamed, relationNamed } from '@/lib/records/read/model'
import { pageSize } from '@/lib/records/read/parameters'
import { parseBody, readJson } from './body'
import { route } from './route'

interface Params {
  entity: string
  relation: string
}

const mostPicks = 20_000

const choicesShape = formRowShape.extend({
  q: z.string().optional(),
  after: z.string().optional(),
  limit: z.number().optional(),
  exclude: z.array(z.string()).max(mostPicks).optional(),
  freed: z.array(z.string()).max(mostPicks).optional(),
  labels: z.array(z.string().max(1000)).max(mostPicks).optional(),
})

const staleShape = z.object({
  picks: z.array(z.object({ key: z.string(), now: formRowShape, was: formRowShape })).max(mostPicks),
})

export const listChoices = route<Params>(async (call) => {
  const { context, params, query, request } = call
  const entity = entityNamed(context, params.entity)
  const relation = relationNamed(entity, params.relation)
  const form = request.method === 'POST' ? parseBody(choicesShape, await readJson(call)) : {}
  return readChoices(context, entity, relation, {
    q: query.get('q') ?? undefined,
    after: query.get('after') ?? undefined,
    limit: query.has('limit') ? pageSize(context, query.get('limit')) : undefined,
    ...form,
  })
})

export const postStale = route<Params>(async (call) => {
  const entity = entityNamed(call.context, call.params.entity)
  const relation = relationNamed(entity, call.params.relation)
  return findStale(call.context, entity, relation, parseBody(staleShape, await readJson(call)))
})

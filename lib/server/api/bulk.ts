import { z } from 'zod'
import { forecastDelete } from '@/lib/features/history/forecast'
import { deleteModes } from '@/lib/model/wire/bulk'
import { refusal } from '@/lib/model/wire/refusal'
import { entityNamed } from '@/lib/records/read/model'
import { readSelection } from '@/lib/records/read/selection'
import { saveBulk } from '@/lib/records/write/bulk'
import { parseBody, readJson } from './body'
import { once } from './once'
import { withProgress } from './progress'
import { isDryRun } from './records'
import { route } from './route'

const object = z.record(z.string(), z.unknown())
const seen = { base: object.optional(), count: z.int().nonnegative().optional() }
const byKeys = { keys: z.array(z.string()), ...seen }
const byQuery = { query: z.string(), ...seen }
const edit = { change: object }
const removal = {
  remove: z.literal(true),
  children: z.boolean().optional(),
  mode: z.enum(deleteModes).optional(),
}
const restoring = { restore: z.literal(true) }
const action = { action: z.string(), input: object.optional() }

const shape = z.union(
  [
    z.strictObject({ ...byKeys, ...edit }),
    z.strictObject({ ...byKeys, ...removal }),
    z.strictObject({ ...byKeys, ...restoring }),
    z.strictObject({ ...byKeys, ...action }),
    z.strictObject({ ...byQuery, ...edit }),
    z.strictObject({ ...byQuery, ...removal }),
    z.strictObject({ ...byQuery, ...restoring }),
    z.strictObject({ ...byQuery, ...action }),
  ],
  {
    error:
      'Give either "keys" or "query", and one of "change", "remove", "restore" and "action". "base" takes an object, "count" a number, and "mode" "soft" or "permanent".',
  },
)

export const postBulk = route<{ entity: string }>(async (call) => {
  const { context, params, query, request } = call
  const entity = entityNamed(context, params.entity)
  if (entity.key.length === 0) throw refusal(403, 'forbidden', entity.cannot.update ?? '')
  const body = parseBody(shape, await readJson(call))
  const rehearse = isDryRun(query)
  if (rehearse && 'remove' in body)
    return forecastDelete(context, entity, await readSelection(context, entity, body, entity.key), body.mode)
  return withProgress(request, async (report) => {
    if (rehearse) return saveBulk(context, entity, body, { report, rehearse })
    const { result, entry, irreversible } = await once(call, body, (saving) =>
      saveBulk(saving, entity, body, { report }),
    )
    return { ...result, entry, irreversible }
  })
})

import { refusal } from '@/lib/model/wire/refusal'
import { describeModel } from '@/lib/records/read/model'
import { running } from '@/lib/server/running'
import { errorResponse } from './errors'
import { json, route } from './route'

export async function getHealth(): Promise<Response> {
  try {
    await running().db.ping()
    return json({ status: 'ok' })
  } catch {
    return errorResponse(refusal(503, 'unavailable', 'The database does not answer.'))
  }
}

export const getModel = route(async ({ context }) => describeModel(context))

export const noSuchRoute = route(async () => {
  throw refusal(404, 'not_found', 'The API has no such address.')
})

import { sizeText } from '@/lib/model/config/limits'
import { refusal } from '@/lib/model/wire/refusal'
import { readBody } from './body'

const most = 16_384

/** For bodies that are never large, such as those that can be sent signed out. */
export async function readSmallJson(request: Request): Promise<unknown> {
  const bytes = await readBody(request, most, `This request holds at most ${sizeText(most)}.`)
  try {
    return JSON.parse(bytes.toString())
  } catch {
    throw refusal(422, 'malformed', 'The body of the request is not valid JSON.')
  }
}

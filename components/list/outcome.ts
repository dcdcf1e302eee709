import { Refusal } from '@/lib/model/wire/refusal'
import type { ListPage } from '@/lib/model/wire/rows'

/** The answer to one API query: a page of rows, or the reason why there is none. */
export interface Outcome {
  query: string
  page?: ListPage
  problem?: { status: number; message: string }
}

export async function settle(query: string, reading: Promise<ListPage>): Promise<Outcome> {
  try {
    return { query, page: await reading }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const message = error.errors.map((problem) => problem.message).join(' ')
    return { query, problem: { status: error.status, message } }
  }
}

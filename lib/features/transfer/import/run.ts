import type { Outcome } from '@/lib/features/history/once'
import { refusal } from '@/lib/model/wire/refusal'
import type { ImportReport } from '@/lib/model/wire/transfer'
import type { Context } from '@/lib/records/access/context'
import type { Attempt } from '@/lib/records/write/attempt'
import { inSave } from '@/lib/records/write/save'
import type { Sheet } from '../files/sheet'
import { batchesOf } from './batches'
import type { Layout } from './draft'
import { Pass, Spoiled, type Tally } from './pass'
import { Ledger } from './problems'

/** All that is kept of an import for a repeated request: no value from the file. */
type Written = Omit<Tally, 'examples'>

export interface RunOptions {
  rehearse: boolean
  /** Called with the number of rows done. */
  advance(done: number): void
  signal?: AbortSignal
  /** Makes the save, unless the same request has made it before. */
  once?: (save: (context: Context) => Promise<Written>) => Promise<Outcome<Written>>
}

/** The database tells of one refused row at a time, and each costs a go through the rows before it. */
const mostPasses = 25
const mostRowsRepeated = 200_000

class Refused extends Error {}

/** Stores every row, or none. Once one is refused, the rest are still tried, so that all can be mended at once. */
export async function runImport(
  context: Context,
  layout: Layout,
  sheet: Sheet,
  { rehearse, advance, signal, once }: RunOptions,
): Promise<Partial<ImportReport>> {
  const ledger = new Ledger()
  let tally: Tally = { created: 0, updated: 0, unchanged: 0, examples: [] }
  let rowsTried = 0
  const work = async (attempt: Attempt): Promise<Written> => {
    const pass = new Pass(attempt, layout, ledger, rehearse)
    tally = pass.tally
    let done = 0
    advance(done)
    for await (const rows of batchesOf(context, layout, sheet)) {
      rowsTried += rows.length
      await pass.take(rows)
      advance((done += rows.length))
      if (signal?.aborted)
        throw refusal(422, 'cancelled', 'The import was cancelled, and nothing was stored.')
      if (ledger.isFull) break
    }
    if (!ledger.isEmpty) throw new Refused()
    if (!rehearse) await pass.serials.finish()
    return { created: tally.created, updated: tally.updated, unchanged: tally.unchanged }
  }
  const save = async (saving: Context): Promise<Written> => {
    for (let passes = 1; ; passes++) {
      const before = ledger.refused
      try {
        return await inSave(saving, work, { kind: 'import', rehearse: rehearse || !ledger.isEmpty })
      } catch (error) {
        const affordable = passes < 3 || (passes < mostPasses && rowsTried < mostRowsRepeated)
        if (!(error instanceof Spoiled && ledger.refused > before && !ledger.isFull && affordable))
          throw error
      }
    }
  }
  try {
    const { result, entry, irreversible } =
      once && !rehearse ? await once(save) : { result: await save(context) }
    return { ...tally, ...result, stored: !rehearse, entry, irreversible }
  } catch (error) {
    if (!(error instanceof Spoiled || error instanceof Refused)) throw error
    return { ...tally, refused: ledger.refused, errors: ledger.list() }
  }
}

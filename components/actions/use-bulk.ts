import { useRef, useState, type ReactNode } from 'react'
import { newIdempotencyKey } from '@/components/api/idempotency-key'
import { baseOfRow, editsOf } from '@/components/confirm/base'
import { useGuardedWrite, type Agreed, type Guard } from '@/components/confirm/use-guarded-write'
import type { Entity } from '@/lib/model/entities/types'
import type { BulkBase, BulkResult, BulkWork, Progress } from '@/lib/model/wire/bulk'
import { Refusal } from '@/lib/model/wire/refusal'
import { sendBulk } from './send-bulk'
import type { Targets } from './targets'

export interface Bulk {
  /** Set while the work is under way. */
  progress?: Progress
  refused?: Refusal
  /** What the server has asked before it does the work. */
  question: ReactNode
  /** Gives nothing if the work was refused, or the user stopped at a question. */
  run: (work: BulkWork, guard: Guard) => Promise<BulkResult | undefined>
}

function baseOf(entity: Entity, { selection, rows, count }: Targets, agreed: Agreed): BulkBase {
  const base = rows.map(({ key, values }) => {
    const overruled = editsOf(agreed.overruled, entity.name, key)
    return [key, baseOfRow(entity, values, { rowCount: rows.length, overruled })]
  })
  return { base: Object.fromEntries(base), count: 'query' in selection ? (agreed.count ?? count) : undefined }
}

export function useBulk(entity: Entity, targets: Targets): Bulk {
  const { question, write } = useGuardedWrite()
  const [state, setState] = useState<Pick<Bulk, 'progress' | 'refused'>>({})
  // The same work keeps its key, so that sending it again after a lost reply does it only once.
  const keys = useRef(new Map<string, string>())

  function send(work: BulkWork, agreed: Agreed): Promise<BulkResult> {
    const { ask } = agreed
    const body = { ...targets.selection, ...work, ...baseOf(entity, targets, agreed) }
    const text = JSON.stringify(body)
    const idempotencyKey = keys.current.get(text) ?? newIdempotencyKey()
    keys.current.set(text, idempotencyKey)
    setState({ progress: { done: 0 } })
    return sendBulk(entity.name, body, {
      ask,
      idempotencyKey,
      onProgress: (progress) => setState({ progress }),
    })
  }

  async function run(work: BulkWork, guard: Guard): Promise<BulkResult | undefined> {
    try {
      const result = await write((agreed) => send(work, agreed), { onOutdated: targets.onOutdated, ...guard })
      if (!result) setState({})
      return result
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      setState({ refused: error })
      return undefined
    }
  }

  return { ...state, question, run }
}

import { useRef, useState } from 'react'
import { newIdempotencyKey } from '@/components/api/idempotency-key'
import type { BulkRequest, BulkResult, Progress } from '@/lib/wire/bulk'
import { Refusal } from '@/lib/wire/refusal'
import { sendBulk } from './send-bulk'

export interface Bulk {
  /** Set while the work is under way. */
  progress?: Progress
  refused?: Refusal
  /** Gives nothing if the work was refused. */
  run: (work: BulkRequest) => Promise<BulkResult | undefined>
}

export function useBulk(entity: string): Bulk {
  const [state, setState] = useState<Omit<Bulk, 'run'>>({})
  // The same work keeps its key, so that sending it again after a lost reply does it only once.
  const keys = useRef(new Map<string, string>())

  async function run(work: BulkRequest): Promise<BulkResult | undefined> {
    const text = JSON.stringify(work)
    const idempotencyKey = keys.current.get(text) ?? newIdempotencyKey()
    keys.current.set(text, idempotencyKey)
    setState({ progress: { done: 0 } })
    try {
      return await sendBulk(entity, work, {
        idempotencyKey,
        onProgress: (progress) => setState({ progress }),
      })
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      setState({ refused: error })
      return undefined
    }
  }

  return { ...state, run }
}

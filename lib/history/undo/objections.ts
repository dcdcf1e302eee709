import { findEntity } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import { Refusal, type Problem } from '@/lib/wire/refusal'
import type { Sight } from '../read/sight'
import type { Named } from '../types'

const mostNamed = 20

interface Objection {
  code: string
  rows: Named[]
  /** Gets the rows as they read in a sentence: `order “A-1”`. */
  word(...rows: string[]): string
}

/** Gathers the reasons why an entry cannot be undone, and words them with no more than the user may see. */
export class Objections {
  private readonly raised: Objection[] = []

  constructor(
    private readonly sight: Sight,
    private readonly entry: string,
  ) {}

  raise(objection: Objection): void {
    if (this.raised.length < mostNamed) this.raised.push(objection)
  }

  async throwIfAny(status = 409): Promise<void> {
    const { sight, entry, raised } = this
    if (raised.length === 0) return
    await sight.lookUp(raised.flatMap(({ rows }) => rows))
    const problems = raised.map(({ code, rows, word }): Problem => {
      const names = rows.map((row) => {
        const entity = findEntity(sight.context.model, row.entity)
        return entity && sight.shows(row, entry)
          ? `${lowerFirst(entity.title)} “${sight.mention(row, entry).label}”`
          : 'one of the records'
      })
      const message = word(...names)
      return { path: [], code, message: message.charAt(0).toUpperCase() + message.slice(1) }
    })
    throw new Refusal(status, [...new Map(problems.map((problem) => [problem.message, problem])).values()])
  }
}

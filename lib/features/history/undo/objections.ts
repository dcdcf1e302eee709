import { findEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { Refusal, type Problem } from '@/lib/model/wire/refusal'
import type { Visibility } from '../read/visibility'
import type { Named } from '../types'

const mostNamed = 20
/** Sorts after the id of every entry. */
const present = '~'

interface Objection {
  code: string
  rows: Named[]
  /** The rows are today's, and need not have been there at the time of the entry. */
  isCurrent?: boolean
  /** Gets the rows as they read in a sentence: `order “A-1”`. */
  word(...rows: string[]): string
}

/** Gathers the reasons why an entry cannot be undone, and words them with no more than the user may see. */
export class Objections {
  private readonly raised: Objection[] = []

  constructor(
    private readonly visibility: Visibility,
    private readonly entry: string,
  ) {}

  raise(objection: Objection): void {
    if (this.raised.length < mostNamed) this.raised.push(objection)
  }

  async throwIfAny(status = 409): Promise<void> {
    const { visibility, raised } = this
    if (raised.length === 0) return
    const dated = raised.map((objection) => ({
      ...objection,
      entry: objection.isCurrent ? present : this.entry,
    }))
    await visibility.name(dated.flatMap(({ rows, entry }) => rows.map((row) => ({ ...row, entry }))))
    const problems = dated.map(({ code, rows, word, entry }): Problem => {
      const names = rows.map((row) => {
        const entity = findEntity(visibility.context.model, row.entity)
        return entity && visibility.shows(row, entry)
          ? `${lowerFirst(entity.title)} “${visibility.mention(row, entry).label}”`
          : 'one of the records'
      })
      const message = word(...names)
      return { path: [], code, message: message.charAt(0).toUpperCase() + message.slice(1) }
    })
    throw new Refusal(status, [...new Map(problems.map((problem) => [problem.message, problem])).values()])
  }
}

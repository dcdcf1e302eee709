import type { Change } from '@/lib/model/wire/change'
import type { Value } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { serialColumn } from './batches'
import type { Layout } from './draft'
import { soughtValue } from './records'

/** PostgreSQL's sequences know nothing of numbers that rows bring, and would give them out again. */
export class Serials {
  private highest: bigint | undefined

  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
  ) {}

  /**
   * To be called before new rows are written. No rollback takes a sequence back, so rows that will not be
   * kept are given free numbers, and leave it alone.
   */
  async prepare(changes: Change[], keeping: boolean): Promise<void> {
    const field = serialColumn(this.layout)?.field
    if (!field || this.context.inlay.db.provider !== 'postgresql') return
    const blank = changes.filter(({ values }) => values?.[field.name] === undefined)
    for (const { values } of changes) this.note(soughtValue(field, values?.[field.name]))
    if (blank.length === 0 || this.highest === undefined) return
    if (keeping) return this.finish()
    const [stored] = await this.context.session.group(this.layout.entity.name, { by: [], max: [field.name] })
    this.note(stored?.max[field.name] ?? null)
    for (const change of blank) change.values = { ...change.values, [field.name]: String(++this.highest) }
  }

  private note(value: Value): void {
    const number = value === null ? undefined : BigInt(String(value))
    if (number !== undefined && number > (this.highest ?? 0n)) this.highest = number
  }

  async finish(): Promise<void> {
    const field = serialColumn(this.layout)?.field
    if (field && this.highest !== undefined)
      await this.context.session.skipNumbers(this.layout.entity.name, field.name, String(this.highest))
    this.highest = undefined
  }
}

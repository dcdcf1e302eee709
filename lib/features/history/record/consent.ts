import type { ImpactGroup } from '@/lib/model/wire/impact'
import { Refusal } from '@/lib/model/wire/refusal'
import { mergeGroups, visibleGroups } from '@/lib/records/cascade/groups'
import { isDeletion } from '@/lib/records/cascade/types'
import type { Plan } from '@/lib/records/write/plan/plan'
import { unknownEffects } from '@/lib/records/write/plan/side-effects'
import { deletesRows } from '@/lib/storage/catalogue/triggers'
import { sha256 } from '../kept-values'

const markOf = (...parts: unknown[]): string => sha256(JSON.stringify(parts)).slice(0, 8)

/** Holds a save back until its author has agreed to whatever it does beyond what it names. */
export class Consent {
  readonly #groups: ImpactGroup[] = []
  readonly #warnings = new Set<string>()

  /** `token` has a mark for each thing that was agreed to. */
  constructor(private readonly token: string) {}

  async note(plan: Plan): Promise<void> {
    const { viewer, tables, cascade } = plan
    this.#groups.push(...(await visibleGroups(viewer, tables.catalogue, cascade.affected.filter(isDeletion))))
    for (const warning of await unknownEffects(plan, deletesRows)) this.#warnings.add(warning)
  }

  require(irreversible: string | undefined): void {
    const groups = mergeGroups(this.#groups)
    const warnings = [...this.#warnings]
    const marks = [
      ...groups.map(({ entity, relation, count }) => markOf(entity, relation, count)),
      ...warnings.map((warning) => markOf(warning)),
      ...(irreversible ? [markOf('irreversible')] : []),
    ]
    const agreed = this.token.split('.')
    if (marks.every((mark) => agreed.includes(mark))) return
    const token = [...new Set([...agreed, ...marks])].join('.')
    const consequences = { groups, irreversible, warnings: warnings.length > 0 ? warnings : undefined, token }
    const message =
      'This does more than it names, or cannot be undone. Send it again with the token to agree.'
    throw new Refusal(409, [{ path: [], code: 'confirm', message, consequences }])
  }
}

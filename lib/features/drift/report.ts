import { findEntity } from '@/lib/model/entities/lookup'
import { refusal } from '@/lib/model/wire/refusal'
import type { SchemaProblem, SchemaReport } from '@/lib/model/wire/schema-report'
import type { Context } from '@/lib/records/access/context'
import { baseRoleOf } from '@/lib/records/access/permissions'
import { findDifferences } from './differences'
import { readMigrations } from './migrations'
import type { Gap } from './survey'
import { findViolations } from './violations'
import type { DriftWatch, WatchedInlay } from './watch'
import { describeGaps } from './wording'

function asProblem(gap: Gap): SchemaProblem {
  const member = gap.field ?? gap.relation
  return {
    kind: 'missing',
    entity: gap.entity,
    members: member ? [member] : [],
    message: describeGaps([gap]),
    advice: `Apply the migration that adds it, or take ${member ? `${gap.entity}.${member}` : gap.entity} out of the schema.`,
  }
}

/** Compares the schema with the database as it is now. */
export async function compareSchema(inlay: WatchedInlay): Promise<SchemaReport> {
  await inlay.drift.refresh()
  const { problems, notes } = await findDifferences(inlay)
  return {
    problems: [...inlay.drift.gaps.map(asProblem), ...(await findViolations(inlay)), ...problems],
    notes,
    migrations: await readMigrations(inlay),
  }
}

export const seesReport = ({ inlay, user }: Context): boolean =>
  baseRoleOf(inlay.config, user.role) === 'admin'

export async function schemaReport(context: Context, drift: DriftWatch): Promise<SchemaReport> {
  if (!seesReport(context)) throw refusal(403, 'forbidden', 'Only an admin may see migrations and drift.')
  const { problems, notes, migrations } = await compareSchema({ ...context.inlay, drift })
  return {
    problems: problems.filter(({ entity }) => findEntity(context.model, entity)),
    notes: context.rights.limited ? [] : notes,
    migrations,
  }
}

import { imageFrom } from '@/lib/storage/images/image'
import type { Checked } from '../checks'
import { checkRollback } from '../checks/rollback'
import { checkStoredDuplicates, type UniqueMoves } from '../checks/uniques'
import type { Plan } from '../plan/plan'
import type { SaveHooks } from '../plan/save-plugin'
import { explainFailure } from './failures'
import { dropOrphanedPairs, writePairs } from './pairs'
import { Restoration } from './restoration'
import { Execution } from './waves'
import { Writer } from './writer'

/** Where the schema promises SetNull and the database has no such foreign key, nothing else would do it. */
async function clearUnbacked({ tables, context, cascade }: Plan): Promise<void> {
  if (context.inlay.schema.relationMode === 'prisma') return
  for (const { effect, reference, table, cleared, sources } of cascade.affected) {
    for (const source of effect === 'unlink' && !reference ? sources : []) {
      const rows = (await source.find({ lock: true })).flat().map(({ image }) => image)
      await tables.update(table, rows, {
        image: imageFrom(cleared.map((name) => [name, null])),
        stamps: false,
      })
    }
  }
}

async function writeAll(plan: Plan, moves: UniqueMoves[], singly: boolean): Promise<void> {
  const restoration = plan.isRestore ? await Restoration.of(plan) : undefined
  await writePairs(plan, 'remove')
  await dropOrphanedPairs(plan)
  await clearUnbacked(plan)
  await new Execution(plan, moves, new Writer(plan, singly, restoration)).run()
  await restoration?.finish()
  await writePairs(plan, 'add')
  plan.run.warnings.push(...(restoration?.warnings ?? []))
}

/** Writes a checked plan. If the database refuses it, the next attempt takes more care, to tell which row is at fault. */
export async function execute(plan: Plan, checked: Checked, hooks: SaveHooks): Promise<void> {
  const { run, batch } = plan
  const careful = run.retry.careful.has(batch)
  if (careful) await checkStoredDuplicates(plan, checked.moves)
  plan.throwIfRefused()
  const isFinal = await checkRollback(plan, checked)
  await hooks.planned?.(plan)
  await writeAll(plan, checked.moves, careful).catch((error: unknown) => {
    run.retry.careful.add(batch)
    explainFailure(plan, error, careful)
  })
  run.isStored = isFinal
}

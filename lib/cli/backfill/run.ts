import { backfill, type Outcome } from '@/lib/features/backfill/backfill'
import type { Project } from '../project/find'
import { closeProject, openProject } from '../project/open'

const number = (count: number): string => count.toLocaleString('en')
const rows = (count: number): string => `${number(count)} ${count === 1 ? 'row' : 'rows'}`

/** Rewrites one line on a terminal, and in a log adds a line for each tenth. */
function progressPrinter(): (outcome: Outcome) => void {
  const { stderr } = process
  let printed = ''
  return ({ entity, done, total }) => {
    const line = done < total ? `${entity}: ${number(done)} of ${rows(total)}…` : ''
    const step = `${entity} ${Math.floor((done / total) * 10)}`
    if (stderr.isTTY) stderr.write(`\r\x1b[K${line}`)
    else if (line && step !== printed) stderr.write(`${line}\n`)
    printed = step
  }
}

function summary({ entity, filled, left, problems }: Outcome, dryRun: boolean): string[] {
  const verb = dryRun ? 'would fill' : 'filled'
  const lines = [
    ...[...filled].map(
      ([name, { rows: count, example }]) => `${entity}.${name}: ${verb} ${rows(count)}, as in ${example}`,
    ),
    ...[...left].map(
      ([name, count]) =>
        `${entity}.${name}: ${rows(count)} left empty${problems.length > 0 ? '' : ', with nothing to make a value from'}`,
    ),
    ...problems.map((problem) => `${entity}: ${problem}`),
  ]
  return lines.length > 0 ? lines : [`${entity}: nothing to fill`]
}

/** Gives whether it met no problem. */
export async function runBackfill(
  project: Project,
  { dryRun = false, readOnly }: { dryRun?: boolean; readOnly?: boolean },
): Promise<boolean> {
  if (readOnly && !dryRun) throw new Error('A backfill writes, so it takes --read-only only with --dry-run.')
  const inlay = await openProject(project, dryRun)
  const outcomes: Outcome[] = []
  try {
    for await (const outcome of backfill(inlay, { dryRun, report: progressPrinter() })) {
      outcomes.push(outcome)
      console.log(summary(outcome, dryRun).join('\n'))
    }
  } finally {
    await closeProject(inlay)
  }
  if (outcomes.length === 0)
    console.log('Nothing to fill: no entity has "slugFrom" or "timestamps" in the config.')
  else if (dryRun) console.log('This was a dry run. Nothing was changed.')
  return outcomes.every(({ problems }) => problems.length === 0)
}

import type { Command } from 'commander'
import type { ProjectOptions } from './project/find'

type Options = Omit<ProjectOptions, 'database'> & { readOnly?: boolean; dryRun?: boolean }

const databaseHelp = "a SQLite file or a URL (default: the project's)"

/** Ends the process once its output is written: a timer or a connection in the user's config must not keep it alive. */
export function end(succeeded: boolean): void {
  process.stdout.write('', () => process.exit(succeeded ? 0 : 1))
}

export function addUpkeepCommands(program: Command): void {
  program
    .command('check')
    .description('report mistakes in the config, drift and open migrations, and exit with 1 if there is any')
    .argument('[database]', databaseHelp)
    .action(async (database: string | undefined) => {
      const { runCheck } = await import('./check/run')
      end(await runCheck({ ...program.opts<Options>(), database }))
    })

  program
    .command('backfill')
    .description('fill empty slugs and timestamps in existing rows')
    .argument('[database]', databaseHelp)
    .option('--dry-run', 'say what would be filled, and change nothing')
    .action(async (database: string | undefined, _: unknown, command: Command) => {
      const options = command.optsWithGlobals<Options>()
      const { findProject } = await import('./project/find')
      const { runBackfill } = await import('./backfill/run')
      end(
        await runBackfill(
          await findProject(
            { ...options, database },
            undefined,
            `inlay backfill${options.dryRun ? ' --dry-run' : ''}`,
          ),
          options,
        ),
      )
    })
}

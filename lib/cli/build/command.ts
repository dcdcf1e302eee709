import { Option, type Command } from 'commander'
import { end } from '../upkeep'
import type { BuildOptions } from './run'

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('prepare all that an Inlay mounted in a Next app needs, in .inlay/build')
    .argument('[database]', 'a SQLite file or a URL to read the schema from, where there is no Prisma schema')
    .addOption(new Option('--development').hideHelp())
    .action(async (database: string | undefined, _: unknown, command: Command) => {
      const { runBuild } = await import('./run')
      await runBuild({ ...command.optsWithGlobals<BuildOptions>(), database })
      end(true)
    })
}

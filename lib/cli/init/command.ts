import type { Command } from 'commander'
import { end } from '../upkeep'
import type { InitOptions } from './run'

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write inlay.config.ts, unless there is one')
    .argument('[database]', "a SQLite file or a URL (default: the project's)")
    .option('--mount <path>', 'in a Next app, also write the route that serves Inlay at this path')
    .action(async (database: string | undefined, _: unknown, command: Command) => {
      const { runInit } = await import('./run')
      await runInit({ ...command.optsWithGlobals<InitOptions>(), database })
      end(true)
    })
}

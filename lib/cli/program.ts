import { Command, InvalidArgumentError, Option } from 'commander'
import { version } from './folders'
import type { ProjectOptions } from './project/find'
import type { Address } from './server/listen'

type Options = Omit<ProjectOptions, 'database'> & Address & { readOnly?: boolean }

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
}

function parseHost(text: string): string {
  if (/^(localhost|127(\.\d{1,3}){3}|::1)$/.test(text)) return text
  throw new InvalidArgumentError(
    'Inlay has no sign-in, so it listens only on loopback: 127.0.0.1, localhost or ::1. To use it from another machine, forward the port over SSH.',
  )
}

// Each action imports what it needs, so that --help and a mistyped option answer at once.
export const program = new Command('inlay')
  .description('An admin panel for any Prisma schema or database.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'inlay:')) })
  .configureHelp({ showGlobalOptions: true })
  .argument('[database]', "a SQLite file, or a file:, postgresql: or mysql: URL (default: the project's)")
  .option('--schema <path>', 'a Prisma schema, as one file or a folder')
  .option('--config <path>', 'the config file (default: inlay.config.ts)')
  .addOption(
    new Option('--port <number>', 'the port, or 0 for any free one')
      .env('PORT')
      .argParser(parsePort)
      .default(3000),
  )
  .option('--host <address>', 'a loopback address to listen on', parseHost, '127.0.0.1')
  .option('--read-only', 'refuse every write')
  .action(async (database: string | undefined, options: Options) => {
    const { findProject } = await import('./project/find')
    const { serve } = await import('./server/serve')
    await serve(await findProject({ ...options, database }), options)
  })

program
  .command('demo')
  .description('serve a record shop with invented data, kept in .inlay/demo.sqlite')
  .action(async () => {
    const options = program.opts<Options>()
    if (options.schema) throw new Error('The demo has its own schema, and takes no --schema.')
    const { demoProject } = await import('./demo/project')
    const { serve } = await import('./server/serve')
    await serve(await demoProject(options.config), options)
  })

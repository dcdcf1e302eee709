import { Command, InvalidArgumentError, Option } from 'commander'
import { addBuildCommand } from './build/command'
import { version } from './folders'
import { addInitCommand } from './init/command'
import type { ProjectOptions } from './project/find'
import type { ServeOptions } from './server/serve'
import { addUpkeepCommands } from './upkeep'
import { addUserCommands } from './user/commands'

type Options = Omit<ProjectOptions, 'database'> & ServeOptions

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new InvalidArgumentError('A port is a number from 0 to 65535.')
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
  .option(
    '--env-file <path>',
    'a file of variables, which go before those of .env',
    (file: string, earlier: string[] = []) => [...earlier, file],
  )
  .addOption(
    new Option('--port <number>', 'the port, or 0 for any free one')
      .env('PORT')
      .argParser(parsePort)
      .default(3000),
  )
  .option('--host <address>', 'the address to listen on; any but loopback needs an account', '127.0.0.1')
  .option('--base-path <path>', 'the path to serve under, such as /admin (env: INLAY_BASE_PATH)')
  .option('--public-url <url>', 'the address that browsers use, behind a proxy (env: INLAY_PUBLIC_URL)')
  .option('--proxies <count>', 'how many proxies add to X-Forwarded-For (env: INLAY_PROXIES)')
  .option('--read-only', 'refuse every write')
  .addOption(
    new Option('--log <format>', 'the form of the log (default: text if local, else json)')
      .choices(['text', 'json'])
      .env('INLAY_LOG'),
  )
  .addOption(
    new Option(
      '--log-level <level>',
      'info adds a line for each request (default: warn for text, info for json)',
    )
      .choices(['info', 'warn', 'error', 'silent'])
      .env('INLAY_LOG_LEVEL'),
  )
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
    await serve(await demoProject(options), options)
  })

addInitCommand(program)
addBuildCommand(program)
addUpkeepCommands(program)
addUserCommands(program)

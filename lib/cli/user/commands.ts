import type { Command } from 'commander'
import type { Manager } from '@/lib/features/accounts/manage'
import type * as Actions from './actions'

export function addUserCommands(program: Command): void {
  async function run(action: (actions: typeof Actions, manager: Manager) => Promise<string>): Promise<void> {
    const actions = await import('./actions')
    await actions.manage(program.opts(), (manager) => action(actions, manager))
  }
  const user = program.command('user').description('manage accounts; the first one turns sign-in on')
  user
    .command('add <email>')
    .description('add an account; asks for its password, or reads it from standard input')
    .requiredOption('--role <role>', "admin, editor, viewer, or one of the config's roles")
    .option('--name <name>', 'the name to show (default: the email up to its @)')
    .option('--no-password', 'let it sign in through OpenID Connect only')
    .action((email: string, options: Actions.AddOptions) => run(({ add }, to) => add(to, email, options)))
  user
    .command('remove <email>')
    .description('remove an account, with its sign-ins and API tokens')
    .action((email: string) => run(({ remove }, from) => remove(from, email)))
  user
    .command('list')
    .description('list every account with its role')
    .action(() => run(({ list }, manager) => list(manager)))
  user
    .command('password <email>')
    .description('set a new password, and revoke all sign-ins and API tokens')
    .action((email: string) => run(({ setPassword }, manager) => setPassword(manager, email)))
  user
    .command('role <email> <role>')
    .description("change an account's role")
    .action((email: string, role: string) => run(({ setRole }, manager) => setRole(manager, email, role)))
}

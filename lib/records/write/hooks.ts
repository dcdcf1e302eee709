import type { Context } from '@/lib/records/access/context'
import { logged } from '@/lib/storage/log'
import type { SaveHooks, SaveInfo } from './plan/save-plugin'

/** The hooks of every plugin, as one. Once a save has ended, a hook that fails holds back no other. */
export function hooksFor(context: Context, info: SaveInfo): Required<SaveHooks> {
  const plugins = Object.entries(context.inlay.plugins.saves).map(([name, plugin]) => ({
    name,
    hooks: plugin(context, info),
  }))
  async function each(call: (hooks: SaveHooks, name: string) => Promise<void> | undefined): Promise<void> {
    for (const { name, hooks } of plugins) await call(hooks, name)
  }
  return {
    authorised: (plan) => each((hooks) => hooks.authorised?.(plan)),
    planned: (plan) => each((hooks) => hooks.planned?.(plan)),
    written: (plan) => each((hooks) => hooks.written?.(plan)),
    committing: (result) => each((hooks) => hooks.committing?.(result)),
    committed: () =>
      each((hooks, name) =>
        hooks.committed?.().catch(logged(`A save was stored, but ${name} did not finish`)),
      ),
    failed: (sure) =>
      each((hooks, name) =>
        hooks.failed?.(sure).catch(logged(`A save failed, and ${name} did not clear up`)),
      ),
  }
}

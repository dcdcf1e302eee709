import { loadAccounts, loadProfile, loadSignIn } from './accounts'
import { loadActivity, loadEntry } from './activity'
import type { components, ScreenAddress } from './components'
import { loadCustomPage } from './custom-page'
import { loadHome } from './home'
import { loadImport } from './import'
import { loadList } from './list'
import { loadNewRecord, loadRecord } from './record'
import { loadSchema } from './schema'
import type { LoadFor } from './screen'

type NamesIn<Address> = Address extends `${string}[${infer Name}]${infer Rest}` ? Name | NamesIn<Rest> : never

/** What gives each of `components` its props. A new screen also needs a page at its address in `app/`. */
export const loaders: {
  [Address in ScreenAddress]: LoadFor<Awaited<ReturnType<(typeof components)[Address]>>, NamesIn<Address>>
} = {
  '/': loadHome,
  '/-/accounts': loadAccounts,
  '/-/activity': loadActivity,
  '/-/activity/[id]': loadEntry,
  '/-/import/[entity]': loadImport,
  '/-/pages/[name]': loadCustomPage,
  '/-/profile': loadProfile,
  '/-/schema': loadSchema,
  '/-/sign-in': loadSignIn,
  '/[entity]': loadList,
  '/[entity]/new': loadNewRecord,
  '/[entity]/[key]': loadRecord,
}

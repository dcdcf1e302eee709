/** The component of each screen, by its address. Of two addresses that fit a path, the earlier counts. */
export const components = {
  '/': async () => (await import('@/components/home/home-screen')).HomeScreen,
  '/-/accounts': async () => (await import('@/components/accounts/accounts-page')).AccountsPage,
  '/-/activity': async () => (await import('@/components/history/activity-screen')).ActivityScreen,
  '/-/activity/[id]': async () => (await import('@/components/history/entry-screen')).EntryScreen,
  '/-/import/[entity]': async () => (await import('@/components/transfer/import-screen')).ImportScreen,
  '/-/pages/[name]': async () => (await import('@/components/custom/custom-page')).CustomPage,
  '/-/profile': async () => (await import('@/components/accounts/profile-screen')).ProfileScreen,
  '/-/schema': async () => (await import('@/components/schema/schema-screen')).SchemaScreen,
  '/-/sign-in': async () => (await import('@/components/accounts/sign-in-screen')).SignInScreen,
  '/[entity]': async () => (await import('@/components/list/list-screen')).ListScreen,
  '/[entity]/new': async () => (await import('@/components/form/record-form')).RecordForm,
  '/[entity]/[key]': async () => (await import('@/components/form/record-form')).RecordForm,
}

export type ScreenAddress = keyof typeof components

import type { CustomPage } from '@/components/custom/custom-page'
import { customPartsFor } from '@/lib/records/read/custom-parts'
import { contextFor, noSuchPage, type LoadFor } from './screen'

export const loadCustomPage: LoadFor<typeof CustomPage, 'name'> = async (asked) => {
  const { inlay, user } = contextFor(asked)
  const page = customPartsFor(user, inlay.config.pages)?.find(({ name }) => name === asked.params.name)
  if (!page) throw noSuchPage()
  return { title: page.title, key: page.name, props: { page } }
}

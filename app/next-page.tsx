import type { Metadata } from 'next'
import { notFound, redirect } from 'next/navigation'
import { cache, type ComponentType, type ReactNode } from 'react'
import { toQuery } from '@/components/list/query'
import { RefusalScreen } from '@/components/shell/refusal-screen'
import { attempt, type Load, type Outcome } from '@/screens/screen'
import { pageVisitor } from './context'

interface PageProps<Name extends string> {
  params: Promise<Record<Name, string>>
  searchParams: Promise<Record<string, string | string[] | undefined>>
}

interface NextPage<Name extends string> {
  generateMetadata(props: PageProps<Name>): Promise<Metadata>
  Page(props: PageProps<Name>): Promise<ReactNode>
}

/** Makes a screen a page of the command's Next app. */
export function nextPage<Props extends object, Name extends string>(
  load: Load<Props, Name>,
  Screen: ComponentType<Props>,
): NextPage<Name> {
  // Keyed by text, so that the title and the page share one load.
  const once = cache(async (params: string, query: string) =>
    attempt(load, {
      ...(await pageVisitor()),
      params: JSON.parse(params),
      query: new URLSearchParams(query),
    }),
  )
  const outcomeOf = async ({ params, searchParams }: PageProps<Name>): Promise<Outcome<Props>> =>
    once(JSON.stringify(await params), toQuery(await searchParams).toString())

  return {
    async generateMetadata(props) {
      const outcome = await outcomeOf(props)
      const title = 'missing' in outcome ? 'Not found' : 'title' in outcome && outcome.title
      return title ? { title } : {}
    },
    async Page(props) {
      const outcome = await outcomeOf(props)
      if ('missing' in outcome) notFound()
      if ('movedTo' in outcome) redirect((await pageVisitor()).basePath + outcome.movedTo)
      if ('refused' in outcome) return <RefusalScreen {...outcome.refused} />
      return <Screen key={outcome.key} {...outcome.props} />
    },
  }
}

'use client'

import { Tabs } from '@base-ui/react/tabs'
import { clsx } from 'clsx'
import { CircleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import { helpStyles } from '@/components/ui/input-styles'
import { formatCount } from '@/components/ui/wording'
import { placeOf, rootId } from './draft/cells'
import { hasContent, layoutOf, tabOf, type Part, type Tab } from './draft/layout'
import { DropWarning } from './drop-warning'
import { RowBody } from './row-body'
import { useSelected, useSession } from './session/use-session'

function PartView({ part }: { part: Part }): ReactNode {
  const { title, help, members } = part
  const isShown = useSelected((state) => hasContent(state, part))
  if (!isShown) return null
  return (
    <div
      role={title && 'group'}
      aria-label={title}
      className={clsx(title && 'not-first:border-t not-first:pt-4')}
    >
      {(title || help) && (
        <div className="mb-3">
          {title && <h2 className="text-base font-semibold">{title}</h2>}
          {help && <p className={clsx(helpStyles, 'mt-0.5 whitespace-pre-line')}>{help}</p>}
        </div>
      )}
      <RowBody id={rootId} members={members} noDropWarning />
    </div>
  )
}

const partViews = (parts: Part[]): ReactNode => parts.map((part, at) => <PartView key={at} part={part} />)

function TabButton({ name }: { name: string }): ReactNode {
  const problems = useSelected(
    (state) => Object.keys(state.errors).filter((cell) => tabOf(state, placeOf(cell)) === name).length,
  )
  return (
    <Tabs.Tab
      value={name}
      className="flex h-9 shrink-0 items-center gap-1.5 border-b-2 border-transparent font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink"
    >
      {name}
      {problems > 0 && (
        <Badge tone="danger">
          <CircleAlert />
          {formatCount(problems)}
          <span className="sr-only">{problems === 1 ? ' problem' : ' problems'}</span>
        </Badge>
      )}
    </Tabs.Tab>
  )
}

/** Only the open tab is rendered. What was entered in the others is in the session. */
function TabsView({ tabs }: { tabs: Tab[] }): ReactNode {
  const session = useSession()
  const filled = useSelected((state) =>
    tabs.map(({ parts }) => Number(parts.some((part) => hasContent(state, part)))).join(''),
  )
  const chosen = useSelected((state) => state.tab)
  const shown = tabs.filter((_, at) => filled[at] === '1')
  const open = shown.find(({ name }) => name === chosen) ?? shown[0]
  if (!open) return null
  return (
    <Tabs.Root value={open.name} onValueChange={(name: string) => session.show(() => (session.tab = name))}>
      <Tabs.List
        aria-label="Parts of the form"
        className="flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]"
      >
        {shown.map(({ name }) => (
          <TabButton key={name} name={name} />
        ))}
      </Tabs.List>
      <Tabs.Panel
        key={open.name}
        value={open.name}
        tabIndex={-1}
        className="flex flex-col gap-5 pt-4 outline-none [&>:first-child>*>:first-child>section:first-child]:border-t-0"
      >
        {partViews(open.parts)}
      </Tabs.Panel>
    </Tabs.Root>
  )
}

/** The record's own fields and relations, in the sections and tabs that config gives them. */
export function RecordLayout(): ReactNode {
  const { above, tabs, below } = layoutOf(useSession())
  return (
    <div className="flex flex-col gap-5">
      <DropWarning id={rootId} />
      {partViews(above)}
      {tabs.length > 0 && <TabsView tabs={tabs} />}
      {partViews(below)}
    </div>
  )
}

import { Lock, Search } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import { Kbd } from '@/components/ui/kbd'
import { Link } from '@/components/ui/link'
import { useModifier } from '@/components/ui/use-modifier'
import { EntityNav } from './entity-nav'
import { Logo } from './logo'
import { useModel } from './model-context'
import { overlay } from './overlay'
import { PageLinks } from './page-links'
import { LazyPalette } from './palette/lazy-palette'
import { ThemeSwitch, type ThemeChoice } from './theme-switch'

export function Sidebar(choice: ThemeChoice): ReactNode {
  const model = useModel()
  const modifier = useModifier()
  return (
    <div className="flex h-full flex-col bg-panel">
      <div className="flex h-12 shrink-0 items-center px-2">
        <Link
          href="/"
          className="flex h-8 min-w-0 items-center gap-2 rounded-md px-1.5 text-base font-semibold"
        >
          <Logo />
          <span className="truncate">{model.title}</span>
        </Link>
      </div>
      <button
        type="button"
        aria-keyshortcuts="Control+K Meta+K"
        className="mx-2 flex h-8 shrink-0 items-center gap-2 rounded-md px-2 text-muted hover:bg-hover hover:text-ink"
        onPointerEnter={LazyPalette.preload}
        onClick={() => overlay.set('palette')}
      >
        <Search className="text-faint" />
        Go to…
        <Kbd aria-hidden className="ml-auto text-faint">
          {modifier} K
        </Kbd>
      </button>
      <EntityNav />
      <PageLinks />
      <div className="flex h-11 shrink-0 items-center justify-between border-t px-2">
        <ThemeSwitch {...choice} />
        {model.readOnly && (
          <Badge tone="warning" title="Inlay was started with --read-only, so nothing can be changed.">
            <Lock />
            Read-only
          </Badge>
        )}
      </div>
    </div>
  )
}

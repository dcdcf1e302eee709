import { Eye, Link2, ListTree, Table2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Entity } from '@/lib/model/types'

export function EntityIcon({ entity }: { entity: Entity }): ReactNode {
  const Icon = entity.view ? Eye : entity.minor ? Link2 : entity.tree ? ListTree : Table2
  return <Icon className="text-faint" />
}

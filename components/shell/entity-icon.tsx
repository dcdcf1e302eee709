import { Eye, Link2, ListTree, Table2, type LucideIcon } from 'lucide-react'
import { createElement, type ReactNode } from 'react'
import type { Entity } from '@/lib/model/entities/types'

export const iconOf = (entity: Entity): LucideIcon =>
  entity.view ? Eye : entity.minor ? Link2 : entity.tree ? ListTree : Table2

export function EntityIcon({ entity }: { entity: Entity }): ReactNode {
  return createElement(iconOf(entity), { className: 'text-faint' })
}

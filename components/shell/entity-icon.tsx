import { Eye, Link2, ListTree, Table2 } from 'lucide-react'
import { createElement, type ReactNode } from 'react'
import type { Entity } from '@/lib/model/entities/types'

export function EntityIcon({ entity }: { entity: Entity }): ReactNode {
  const { icon, view, minor, tree } = entity
  if (!icon)
    return createElement(view ? Eye : minor ? Link2 : tree ? ListTree : Table2, { className: 'text-faint' })
  return (
    <svg
      aria-hidden
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeLinecap="round"
      strokeLinejoin="round"
      className="lucide text-faint"
    >
      {icon.map(([element, attributes], key) => createElement(element, { ...attributes, key }))}
    </svg>
  )
}

import type { CellProps } from 'inlay-admin/ui'
import type { ReactNode } from 'react'

const fullShelf = 20

export function StockCell({ value, defaultCell }: CellProps<number>): ReactNode {
  const left = Math.max(value ?? 0, 0)
  return (
    <span className="shop-stock">
      {defaultCell}
      <span className="shop-gauge" data-low={left <= 2 || undefined}>
        <span style={{ width: `${Math.min(left / fullShelf, 1) * 100}%` }} />
      </span>
    </span>
  )
}

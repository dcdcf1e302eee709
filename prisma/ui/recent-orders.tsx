import { Link, Notice, useApi, useField, type PanelProps } from 'inlay-admin/ui'
import type { ReactNode } from 'react'

export function RecentOrders({ recordKey }: PanelProps): ReactNode {
  const name = useField<string>('firstName')?.value || 'This customer'
  const { data, error, loading } = useApi(
    recordKey ? `/api/data/Order?where.customer.eq=${recordKey}&sort=-placedAt&limit=3&columns=total` : null,
  )
  if (error) return <Notice tone="danger">{error.message}</Notice>
  if (!data?.rows.length)
    return <p className="shop-hint">{loading ? 'Loading…' : `${name} has not ordered yet.`}</p>
  return (
    <ul className="shop-lines">
      {data.rows.map(({ key, label, values }) => (
        <li key={key}>
          <Link href={`/Order/${key}`}>{label}</Link>
          <span className="shop-hint">{new Date(String(values.placedAt)).toLocaleDateString()}</span>
          <span className="shop-amount">{Number(values.total).toFixed(2)}</span>
        </li>
      ))}
    </ul>
  )
}

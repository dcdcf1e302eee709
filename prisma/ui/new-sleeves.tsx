import { Link, Notice, useApi, withBase } from 'inlay-admin/ui'
import type { ReactNode } from 'react'

export function NewSleeves(): ReactNode {
  const { data, error } = useApi('/api/data/Album?where.cover.null=false&sort=-releaseYear&limit=8')
  if (error) return <Notice tone="danger">{error.message}</Notice>
  return (
    <div className="shop-sleeves">
      {data?.rows.map(({ key, label }) => (
        <Link key={key} href={`/Album/${key}`} title={label}>
          <img src={withBase(`/api/files/Album/cover?key=${key}`)} alt={label} />
        </Link>
      ))}
    </div>
  )
}

import { api, Badge, Button, EmptyState, Input, Link, Notice, toast, useApi, type Row } from 'inlay-admin/ui'
import { useState, type ReactNode } from 'react'

function Delivery({ row, onDone }: { row: Row; onDone: () => Promise<void> }): ReactNode {
  const [count, setCount] = useState('10')
  const [busy, setBusy] = useState(false)
  const { stock, version } = row.values

  async function receive(): Promise<void> {
    setBusy(true)
    // With `base`, a sale that was made meanwhile is a conflict, and is not overwritten.
    const body = { values: { stock: Number(stock) + Number(count) }, base: { stock, version } }
    await api(`/api/data/Product/${row.key}`, { method: 'PATCH', body }).then(
      () => toast(`Received ${count} of ${row.label}`),
      (error: Error) => toast(error.message, 'danger'),
    )
    await onDone()
    setBusy(false)
  }

  return (
    <li>
      <Link href={`/Product/${row.key}`}>{row.label}</Link>
      <Badge tone={stock ? 'warning' : 'danger'}>{stock} left</Badge>
      <form
        onSubmit={(event) => {
          event.preventDefault()
          void receive()
        }}
      >
        <Input
          type="number"
          min={1}
          required
          aria-label={`Delivered of ${row.label}`}
          value={count}
          onChange={({ target }) => setCount(target.value)}
        />
        <Button type="submit" busy={busy}>
          Receive
        </Button>
      </form>
    </li>
  )
}

export function Restock(): ReactNode {
  const { data, error, reload } = useApi(
    '/api/data/Product?where.active.eq=true&where.stock.lte=2&sort=stock,name',
  )
  if (error) return <Notice tone="danger">{error.message}</Notice>
  if (data?.rows.length === 0) return <EmptyState title="Nothing is running out" />
  return (
    <>
      <p className="shop-hint">Products on sale with two or fewer left. Enter what has been delivered.</p>
      <ul className="shop-lines">
        {data?.rows.map((row) => (
          <Delivery key={row.key} row={row} onDone={reload} />
        ))}
      </ul>
    </>
  )
}

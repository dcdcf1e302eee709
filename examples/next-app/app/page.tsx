import { connection } from 'next/server'
import type { ReactNode } from 'react'
import { db } from '@/lib/db'

export default async function ShopPage(): Promise<ReactNode> {
  await connection()
  const { rows } = await db.query<{ id: number; name: string; price: number }>(
    'SELECT * FROM "Product" ORDER BY "name"',
  )
  return (
    <>
      <h1 className="text-3xl">Our teas</h1>
      <ul>
        {rows.map(({ id, name, price }) => (
          <li key={id} className="flex justify-between py-1">
            {name} <span>£{price.toFixed(2)}</span>
          </li>
        ))}
      </ul>
    </>
  )
}

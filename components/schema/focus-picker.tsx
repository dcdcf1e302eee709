'use client'

import type { ReactNode } from 'react'
import { useRouter } from '@/components/navigation/router'
import { useModel } from '@/components/shell/model-context'
import { Select } from '@/components/ui/select'
import { schemaAddress } from '@/lib/model/wire/addresses'

export function FocusPicker({ focus, whole }: { focus?: string; whole: boolean }): ReactNode {
  const router = useRouter()
  const entities = useModel().entities.toSorted((a, b) => a.title.localeCompare(b.title, 'en'))
  return (
    <Select
      aria-label="Entity in focus"
      value={focus ?? ''}
      className="w-44 sm:w-56"
      onChange={({ target }) => router.push(schemaAddress(target.value), { scroll: false })}
    >
      {whole && <option value="">All entities</option>}
      {entities.map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ))}
    </Select>
  )
}

'use client'

import { ChevronDown } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { inputStyles } from '@/components/ui/input-styles'
import { schemaAddress } from '@/lib/wire/addresses'

export function FocusPicker({ focus, whole }: { focus?: string; whole: boolean }): ReactNode {
  const router = useRouter()
  const entities = useModel().entities.toSorted((a, b) => a.title.localeCompare(b.title, 'en'))
  return (
    <div className="relative w-44 sm:w-56">
      <select
        aria-label="Entity in focus"
        value={focus ?? ''}
        className={`${inputStyles()} appearance-none truncate pr-7`}
        onChange={({ target }) => router.push(schemaAddress(target.value), { scroll: false })}
      >
        {whole && <option value="">All entities</option>}
        {entities.map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </div>
  )
}

import { clsx } from 'clsx'
import { ChevronDown } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import type { AccountList } from '@/lib/wire/accounts'
import { Labelled } from './labelled'

const rights: Record<string, string> = {
  admin: 'Reads and changes data, and manages accounts.',
  editor: 'Reads and changes data.',
  viewer: 'Reads data.',
}

interface Props {
  roles: AccountList['roles']
  initial: string
  error?: string
}

export function RoleField({ roles, initial, error }: Props): ReactNode {
  const [role, setRole] = useState(initial)
  const base = roles.find(({ name }) => name === role)?.base
  const help = base ? rights[base] : 'The config no longer has this role, so it allows nothing.'
  return (
    <Labelled label="Role" help={help} error={error}>
      {(control) => (
        <div className="relative">
          <select
            {...control}
            name="role"
            value={role}
            className={clsx(inputStyles(), 'block appearance-none pr-7!')}
            onChange={({ target }) => setRole(target.value)}
          >
            {[...new Set([...roles.map(({ name }) => name), initial])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
        </div>
      )}
    </Labelled>
  )
}

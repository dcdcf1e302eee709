import { useState, type ReactNode } from 'react'
import { Select } from '@/components/ui/select'
import type { AccountList } from '@/lib/model/wire/accounts'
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
        <Select {...control} name="role" value={role} onChange={({ target }) => setRole(target.value)}>
          {[...new Set([...roles.map(({ name }) => name), initial])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      )}
    </Labelled>
  )
}

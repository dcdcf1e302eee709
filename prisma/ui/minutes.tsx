import { Input, type CellProps, type InputProps } from 'inlay-admin/ui'
import { useState, type ReactNode } from 'react'

const asMinutes = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

export const MinutesCell = ({ value }: CellProps<number>): ReactNode => value !== null && asMinutes(value)

/** Takes 3:25 for 205 seconds. Other text goes to the form as it is, to be judged there. */
export function MinutesInput({ value, onChange, control, compact }: InputProps<number | string>): ReactNode {
  const [typed, setTyped] = useState<{ text: string; value: unknown }>()
  const stored = typeof value === 'number' ? asMinutes(value) : (value ?? '')

  function edit(text: string): void {
    const [, minutes, seconds] = /^(\d+):([0-5]\d)$/.exec(text.trim()) ?? []
    const next = minutes ? Number(minutes) * 60 + Number(seconds) : text || null
    setTyped({ text, value: next })
    onChange(next)
  }

  return (
    <Input
      {...control}
      compact={compact}
      placeholder="m:ss"
      value={typed?.value === value ? typed.text : stored}
      onChange={({ target }) => edit(target.value)}
    />
  )
}

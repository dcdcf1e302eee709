import { Plus, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { FieldInput } from '@/components/fields/field-input'
import { zoneName } from '@/components/fields/local-time'
import type { ControlProps } from '@/components/fields/props'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { helpStyles } from '@/components/ui/input-styles'
import type { Field } from '@/lib/model/entities/types'
import { hasNoZone } from '@/lib/model/values/stored-zone'
import type { Value } from '@/lib/model/wire/values'
import { dayAfter, today } from './days'
import type { Rule } from './filter'
import { arityOf, operandField, testsFor } from './tests'

/** Each gives its first day, and runs up to today. */
const periods: Record<string, (now: string) => string> = {
  Today: (now) => now,
  '7 days': (now) => dayAfter(now, -6),
  '30 days': (now) => dayAfter(now, -29),
  'This year': (now) => `${now.slice(0, 4)}-01-01`,
}

interface InputProps extends ControlProps {
  field: Field
  text: string
  onText: (text: string) => void
}

/** An input keeps what is being typed only while it gets back the very value that it gave, number or text. */
function OperandInput({ text, onText, ...props }: InputProps): ReactNode {
  const [given, setGiven] = useState<Value>(null)
  return (
    <FieldInput
      {...props}
      value={String(given ?? '') === text ? given : text || null}
      onChange={(value = null) => {
        setGiven(value)
        onText(String(value ?? ''))
      }}
    />
  )
}

interface Props {
  field: Field
  rule: Rule
  invalid: boolean
  onChange: (rule: Rule) => void
}

/** The values to compare with, in the inputs that a form has for them. */
export function Operands({ field, rule, invalid, onChange }: Props): ReactNode {
  const { test, values, resolved } = rule
  const arity = arityOf(test)
  const operand = operandField(field, test)
  const texts = Array.from(
    { length: arity === 'any' ? values.length || 1 : arity },
    (_, at) => values[at] ?? '',
  )
  const set = (next: string[]): void => onChange({ ...rule, values: next })
  const range = field.type === 'instant' ? 'days' : 'between'
  const hasPeriods = operand.type === 'date' && testsFor(resolved).includes(range)
  const labelOf = (at: number): string =>
    arity === 2 ? (at ? 'To' : 'From') : at ? `Value ${at + 1}` : 'Value'

  return (
    <div className="flex flex-col gap-1.5 overflow-y-auto p-3">
      {texts.map((text, at) => (
        <div key={at} className="flex items-center gap-1">
          {arity === 2 && (
            <span aria-hidden className="w-9 text-xs text-muted">
              {labelOf(at)}
            </span>
          )}
          <div className="min-w-0 flex-1">
            <OperandInput
              field={operand}
              label={labelOf(at)}
              autoFocus={arity === 'any' && at > 0 && !text}
              invalid={invalid}
              text={text}
              onText={(next) => set(texts.with(at, next))}
            />
          </div>
          {arity === 'any' && texts.length > 1 && (
            <IconButton label={`Remove value ${at + 1}`} onClick={() => set(texts.toSpliced(at, 1))}>
              <X />
            </IconButton>
          )}
        </div>
      ))}
      {arity === 'any' && (
        <Button variant="ghost" size="sm" className="self-start" onClick={() => set([...texts, ''])}>
          <Plus />
          Add a value
        </Button>
      )}
      {hasPeriods && (
        <div className="flex flex-wrap gap-1">
          {Object.entries(periods).map(([name, first]) => (
            <Button
              key={name}
              size="sm"
              onClick={() => onChange({ ...rule, test: range, values: [first(today()), today()] })}
            >
              {name}
            </Button>
          ))}
        </div>
      )}
      {operand.type !== field.type && !hasNoZone(field) && (
        <p className={helpStyles}>Whole days, in {zoneName()}.</p>
      )}
    </div>
  )
}

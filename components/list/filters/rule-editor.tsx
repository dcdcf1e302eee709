import { ChevronLeft } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { IconButton } from '@/components/ui/icon-button'
import { errorStyles, helpStyles } from '@/components/ui/input-styles'
import { inSentence } from '@/components/ui/wording'
import { isToMany } from '@/lib/model/entities/lookup'
import { checkValue, fromText } from '@/lib/model/values'
import { pathLabel } from '../columns'
import { OptionChoices, optionsOf, RowChoices } from './choices'
import { passesMany, type Rule, type Test } from './filter'
import { verbOf } from './filter-words'
import { Operands } from './operands'
import { arityOf, operandField, testsFor } from './tests'

/** The rule with its values in their exact form, or what is wrong with it. */
function checkRule(rule: Rule): Rule | string {
  const {
    resolved: { field },
    test,
  } = rule
  const arity = arityOf(test)
  if (arity === 0) return { ...rule, values: [] }
  if (!field || optionsOf(field)) return rule.values.length ? rule : 'Choose at least one.'
  const typed = arity === 'any' ? rule.values.filter(Boolean) : rule.values.slice(0, arity)
  if (typed.filter(Boolean).length < (arity === 2 ? 2 : 1))
    return arity === 2 ? 'Enter both ends.' : 'Enter a value.'
  const operand = operandField(field, test)
  const values: string[] = []
  for (const text of typed) {
    const result = checkValue(operand, operand.type === 'instant' ? text : fromText(operand, text))
    if (!result.ok) return typed.length > 1 ? `“${text}”: ${result.message}` : result.message
    values.push(String(result.value))
  }
  const [first = '', last = first] = values
  if (test === 'days' && last < first) return 'The first day is after the last.'
  return { ...rule, values: test === 'on' ? [first] : values }
}

const takesDays = (test: Test): boolean => test === 'on' || test === 'days'

interface Props {
  rule: Rule
  onApply: (rule: Rule) => void
  onBack?: () => void
}

export function RuleEditor({ rule: given, onApply, onBack }: Props): ReactNode {
  const [rule, setRule] = useState(given)
  const [tried, setTried] = useState<Rule>()
  const { resolved, test, values } = rule
  const { field, entity, relations } = resolved
  const tests = [...new Set([...testsFor(resolved), given.test])]
  const checked = checkRule(rule)
  const error = tried === rule && typeof checked === 'string' ? checked : undefined
  const options = field && optionsOf(field)
  const chosen = { chosen: values, onChange: (next: string[]) => setRule({ ...rule, values: next }) }

  function retest(name: string): void {
    const next = tests.find((other) => other === name) ?? test
    setRule({ ...rule, test: next, values: takesDays(next) === takesDays(test) ? values : [] })
  }

  return (
    <form
      noValidate
      className="flex min-h-0 flex-col"
      onSubmit={(event) => {
        event.preventDefault()
        setTried(rule)
        if (typeof checked !== 'string') onApply(checked)
      }}
    >
      <div className="flex h-10 shrink-0 items-center gap-1 border-b px-1.5">
        {onBack && (
          <IconButton label="Choose another field" onClick={onBack}>
            <ChevronLeft />
          </IconButton>
        )}
        <h2 className="truncate px-1 font-medium first:pl-1.5">{pathLabel(resolved)}</h2>
        <select
          aria-label="Condition"
          value={test}
          className="field-sizing-content h-7 shrink-0 rounded-md bg-hover px-1.5 hover:bg-selected"
          onChange={({ target }) => retest(target.value)}
        >
          {tests.map((name) => (
            <option key={name} value={name}>
              {verbOf(resolved, name)}
            </option>
          ))}
        </select>
      </div>
      {arityOf(test) === 0 ? null : !field ? (
        <RowChoices entity={entity} {...chosen} />
      ) : options ? (
        <OptionChoices options={options} {...chosen} />
      ) : (
        <Operands field={field} rule={rule} invalid={!!error} onChange={setRule} />
      )}
      <div className="flex shrink-0 items-center gap-2 p-1.5 pl-3 not-nth-2:border-t">
        {error ? (
          <p role="alert" className={`${errorStyles} flex-1 wrap-anywhere`}>
            {error}
          </p>
        ) : (
          <p className={`${helpStyles} flex-1`}>
            {passesMany(resolved) &&
              `Any one of the ${inSentence(relations.find(isToMany)?.label ?? '')} may match.`}
          </p>
        )}
        <Button type="submit" variant="primary" size="sm">
          Apply
        </Button>
      </div>
    </form>
  )
}

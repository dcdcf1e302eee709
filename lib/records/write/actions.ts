import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import type { ActionConfig } from '@/lib/model/config/types'
import { applies, getEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isSoftDeleted } from '@/lib/model/entities/soft-delete'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Action, Entity } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { Refusal, refusal, type Problem } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { findMatching, textColumns } from '@/lib/records/read/find'
import { keyOf } from '@/lib/records/read/keys'
import { allowedRows } from '@/lib/records/read/row-rights'
import type { Attempt } from './attempt'
import { findingsOf } from './checks/validators'
import type { Edit } from './plan/build'
import { runRule, saveScope } from './plan/config-code'

/** An action that the user may run, with its input checked. */
export interface Run {
  action: Action
  config: ActionConfig
  input: Values
}

export async function startRun(
  context: Context,
  entity: Entity,
  name: string,
  given: Record<string, unknown>,
): Promise<Run> {
  const config = own(entityConfig(context.inlay.config, entity).actions, name)
  const action = getEntity(context.inlay.model, entity.name).actions.find((other) => other.name === name)
  if (!config) throw refusal(404, 'not_found', `${entity.name} has no action "${name}".`, ['action'])
  if (!action || !entity.actions.some((other) => other.name === name))
    throw refusal(403, 'forbidden', 'You are not allowed to run this action.', ['action'])
  const input: Values = {}
  const problems: Problem[] = Object.keys(given)
    .filter((key) => !action.input.some((field) => field.name === key))
    .map((key) => ({ path: ['input', key], code: 'unknown', message: `This action has no input "${key}".` }))
  for (const field of action.input) {
    const value = own(given, field.name)
    const result = checkValue(field, value === undefined ? (field.default ?? null) : value)
    const validator = own(config.input, field.name)?.validate
    const [finding] =
      result.ok && result.value !== null && validator
        ? await findingsOf(context, validator, result.value)
        : []
    if (result.ok && !finding) input[field.name] = result.value
    else
      problems.push({
        path: ['input', field.name],
        code: result.ok ? 'invalid' : result.code,
        message: result.ok ? String(finding?.message) : result.message,
      })
  }
  if (problems.length > 0) throw new Refusal(422, problems)
  return { action, config, input }
}

/** Runs the action on each record, locked, and gathers the changes that it returns. */
export async function actionEdits(
  attempt: Attempt,
  seen: Entity,
  { action, config, input }: Run,
  keys: Values[],
): Promise<Edit[]> {
  const context = wholeOf(attempt.context)
  const entity = getEntity(context.model, seen.name)
  const rows = await findMatching(
    context,
    entity,
    entity.key,
    keys.map((key) => tupleOf(entity.key, key)),
    { select: textColumns(entity), lock: true },
  )
  const allowed = await allowedRows(attempt.context, entity, 'update', rows)
  const title = lowerFirst(entity.title)
  const edits: Edit[] = []
  for (const [at, values] of rows.entries()) {
    const key = keyOf(context, entity, values)
    if (!allowed[at]) throw refusal(403, 'forbidden', `You are not allowed to change this ${title}.`, [key])
    if (isSoftDeleted(entity, values))
      throw refusal(409, 'deleted', `This ${title} has been deleted. Restore it first.`, [key])
    if (!applies(action, values))
      throw refusal(422, 'not_applicable', `“${action.label}” does not apply to this ${title}.`, [key])
    const outcome = await runRule(context, () =>
      config.run({ ...saveScope(context, attempt.run.state), key, values, input }),
    )
    if ('rejection' in outcome) {
      const { message, field } = outcome.rejection
      throw refusal(
        422,
        'rejected',
        message,
        field !== undefined && field in input ? ['input', field] : [key],
      )
    }
    if (outcome.result) edits.push({ entity, key, change: outcome.result, path: [key] })
  }
  return edits
}

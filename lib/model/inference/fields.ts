import type { FieldConfig, Limits, When } from '@/lib/model/config/types'
import { humanise, optionLabel, wordsOf } from '@/lib/model/entities/names'
import type { Condition, Field, Widget } from '@/lib/model/entities/types'
import { withColours } from '@/lib/model/look/badge-colours'
import type { Table } from '@/lib/model/schema/types'
import type { Column, Option } from '@/lib/model/values/column'
import { fileSettings } from './files'
import { secrecyOf } from './secrets'

const longWords = /\b(description|body|content|notes|bio|biography|summary|comment|message|markdown|html)$/
const longNatives = ['Text', 'MediumText', 'LongText', 'Xml']
const longTypes = /vec|geom|geography|raster|polygon|linestring|multipoint|hstore/i
/** Introspection and some schemas use `Text` for every string, these too. */
const shortWords =
  /\b(name|title|subject|label|email|url|slug|code|id|key|status|type|phone|city|country|time ?zone|locale|language|currency|colou?r|format)$/

function inferWidget(table: Table, column: Column): Widget | undefined {
  if (column.type !== 'string' || column.list || column.bounds.format === 'uuid') return undefined
  const keyed = [table.primaryKey, ...table.uniques, ...table.relations.map(({ fields }) => fields)]
  if (keyed.some((fields) => fields.includes(column.name))) return undefined
  if (column.databaseType) return longTypes.test(column.databaseType.name) ? 'longText' : undefined
  const name = wordsOf(column.name).join(' ')
  if (longNatives.includes(column.native ?? '') && !shortWords.test(name)) return 'longText'
  const restatesTable =
    name.startsWith(wordsOf(table.name).join(' ').slice(0, 5)) && table.columns.length <= 3
  if (longWords.test(name) && !restatesTable && (column.bounds.maxLength ?? Infinity) > 255) return 'longText'
  return undefined
}

export function optionsOf(
  column: Pick<Column, 'type' | 'options'>,
  choices: FieldConfig['choices'],
): Option[] | undefined {
  if (!choices) {
    return column.options?.map(({ value }) => ({ value, label: optionLabel(String(value)) }))
  }
  if (Array.isArray(choices)) {
    return choices.map((choice) =>
      typeof choice === 'object' ? choice : { value: choice, label: String(choice) },
    )
  }
  const numeric = column.type === 'int' || column.type === 'float'
  return Object.entries(choices).map(([value, label]) => ({ value: numeric ? Number(value) : value, label }))
}

export function conditionOf(when: When | undefined): Condition | undefined {
  return (
    when &&
    Object.fromEntries(
      Object.entries(when).map(([name, value]) => [name, Array.isArray(value) ? value : [value]]),
    )
  )
}

export function buildField(
  table: Table,
  column: Column,
  config: FieldConfig = {},
  limits?: Partial<Limits>,
): Field {
  const secrecy = secrecyOf(table, column, config)
  const { secret } = secrecy
  // A file that is shown can be read, which a secret never is.
  const file = !secret && config.file
  const widget = file
    ? undefined
    : (config.widget ?? (secret || config.choices ? undefined : inferWidget(table, column)))
  return {
    ...column,
    label: config.label ?? humanise(column.name),
    help: config.help ?? column.help,
    default:
      typeof config.default === 'function'
        ? undefined
        : config.default === undefined
          ? column.default
          : config.default,
    automatic: typeof config.default === 'function' || !!config.slugFrom,
    options: withColours(column.name, optionsOf(column, config.choices), config.colours),
    required: !column.nullable || config.required,
    bulky: column.type === 'bytes' || widget === 'longText' || widget === 'markdown' || widget === 'richText',
    ...secrecy,
    // The column's length binds the hash, and not what is typed.
    bounds: secrecy.hash ? {} : column.bounds,
    foreignKey: table.relations.some(({ fields }) => fields.includes(column.name)),
    hidden: config.hidden,
    readOnly: column.generatedAlways || config.readOnly,
    widget,
    input: config.input,
    cell: config.cell,
    file: file ? fileSettings(`/api/files/${table.name}/${column.name}`, file, limits) : undefined,
    when: conditionOf(config.when),
  }
}

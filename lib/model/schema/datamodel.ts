import wasm from '@prisma/prisma-schema-wasm'
import { z } from 'zod'
import { SchemaError } from './error'
import type { SchemaFile } from './prepare'

const names = z.array(z.string())
const named = { name: z.string(), dbName: z.string().nullish(), documentation: z.string().optional() }
const scalar = z.union([z.string(), z.number(), z.boolean()])

const field = z.object({
  ...named,
  kind: z.string(),
  type: z.string(),
  nativeType: z.tuple([z.string(), names]).nullable(),
  isList: z.boolean(),
  isRequired: z.boolean(),
  isId: z.boolean(),
  isUpdatedAt: z.boolean(),
  default: z
    .union([scalar, z.array(scalar), z.object({ name: z.string(), args: z.array(scalar) })])
    .nullish(),
  relationName: z.string().optional(),
  relationFromFields: names.default([]),
  relationToFields: names.default([]),
  relationOnDelete: z.enum(['Cascade', 'Restrict', 'NoAction', 'SetNull', 'SetDefault']).optional(),
  relationOnUpdate: z.string().optional(),
})

const model = z.object({
  ...named,
  schema: z.string().nullable(),
  fields: z.array(field),
})

const datamodel = z.object({
  models: z.array(model),
  enums: z.array(z.object({ ...named, values: z.array(z.object(named)) })),
  indexes: z.array(
    z.object({ model: z.string(), type: z.string(), fields: z.array(z.object({ name: z.string() })) }),
  ),
})

export type Datamodel = z.infer<typeof datamodel>
export type Model = z.infer<typeof model>
export type Field = z.infer<typeof field>

function validationMessage(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error)
  const report = text.startsWith('{')
    ? z.object({ message: z.string() }).parse(JSON.parse(text)).message
    : text
  const faults = [...report.matchAll(/^error: ([^]*?)\n\s*--> +(.*)$/gm)].map(
    ([, cause = '', place]) => `  ${place}: ${cause.replace(/\s+/g, ' ')}`,
  )
  return `The schema is not valid:\n${faults.join('\n') || report}`
}

/** Validates a prepared schema, and gives Prisma's own description of it. */
export function datamodelOf(files: SchemaFile[]): Datamodel {
  const request = JSON.stringify({ prismaSchema: files.map(({ path, text }) => [path, text]), noColor: true })
  try {
    wasm.validate(request)
  } catch (error) {
    throw new SchemaError(validationMessage(error))
  }
  return datamodel.parse(JSON.parse(wasm.get_datamodel(request)))
}

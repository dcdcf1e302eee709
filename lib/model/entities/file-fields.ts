import type { FileSettings } from '@/lib/model/wire/files'
import type { Entity, Field, Model } from './types'

export type FileField = Field & { file: FileSettings }

export const isFileField = (field: Field | undefined): field is FileField => !!field?.file

export const fileFieldsOf = (model: Model): { entity: Entity; field: FileField }[] =>
  model.entities.flatMap((entity) => entity.fields.filter(isFileField).map((field) => ({ entity, field })))

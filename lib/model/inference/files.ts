import type { FieldConfig, Limits } from '@/lib/model/config/types'
import type { Entity, Field, FileSettings, Model } from '@/lib/model/entities/types'

export const defaultUploadBytes = 50 * 1024 * 1024

export function fileSettings(
  address: string,
  file: NonNullable<FieldConfig['file']>,
  limits: Partial<Limits> = {},
): FileSettings {
  const { uploadBytes = defaultUploadBytes } = limits
  const { types, maxBytes = Infinity } = typeof file === 'object' ? file : {}
  return {
    address,
    types: types?.map((type) => type.toLowerCase()),
    maxBytes: Math.min(maxBytes, uploadBytes),
    limit: maxBytes < uploadBytes ? 'file.maxBytes' : 'limits.uploadBytes',
  }
}

export type FileField = Field & { file: FileSettings }

export const isFileField = (field: Field | undefined): field is FileField => !!field?.file

export const fileFieldsOf = (model: Model): { entity: Entity; field: FileField }[] =>
  model.entities.flatMap((entity) => entity.fields.filter(isFileField).map((field) => ({ entity, field })))

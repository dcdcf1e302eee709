import { defaultUploadBytes } from '@/lib/model/config/limits'
import type { FieldConfig, Limits } from '@/lib/model/config/types'
import type { FileSettings } from '@/lib/model/wire/files'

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

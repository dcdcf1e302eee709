import path from 'node:path'
import type { FilesConfig } from '@/lib/model/config/files'
import { FileBucket } from './bucket'
import { bucketAddress } from './bucket-address'
import { FileFolder } from './folder'
import { S3Client } from './s3-client'
import type { FileStore } from './types'

/** Each is the working folder by default. */
export interface FileBases {
  /** Holds `.inlay/`. */
  home?: string
  /** Where a relative `files.folder` starts. */
  config?: string
}

/** Touches neither the disk nor the network, so a bucket that is down does not stop the start. */
export function openFiles({ s3, folder }: FilesConfig = {}, scope: string, bases: FileBases = {}): FileStore {
  if (s3) return new FileBucket(new S3Client(bucketAddress(s3, process.env)), s3.prefix ?? '', scope)
  const base = (folder === undefined ? bases.home : bases.config) ?? '.'
  return new FileFolder(path.resolve(/* turbopackIgnore: true */ base, folder ?? '.inlay/files'), scope)
}

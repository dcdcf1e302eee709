import path from 'node:path'
import type { FilesConfig } from '@/lib/model/config/files'
import { FileBucket } from './bucket'
import { bucketAddress } from './bucket-address'
import { FileFolder } from './folder'
import { S3Client } from './s3-client'
import type { FileStore } from './types'

/** Touches neither the disk nor the network, so a bucket that is down does not stop the start. */
export function openFiles({ s3, folder = '.inlay/files' }: FilesConfig = {}, scope: string): FileStore {
  if (s3) return new FileBucket(new S3Client(bucketAddress(s3, process.env)), s3.prefix ?? '', scope)
  return new FileFolder(path.resolve(/* turbopackIgnore: true */ folder), scope)
}

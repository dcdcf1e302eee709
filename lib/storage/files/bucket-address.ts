import { ConfigError } from '@/lib/model/checks/error'
import { endpointFault, type S3Config } from '@/lib/model/config/files'

export interface BucketAddress {
  /** Ends in a slash. A key follows. */
  url: string
  bucket: string
  region: string
  credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string }
}

type Variables = Record<string, string | undefined>

/** Keys come from one place as a set, so that the host's session token is never sent with the config's keys. */
function credentialsOf(config: S3Config, variables: Variables): BucketAddress['credentials'] {
  const { accessKeyId, secretAccessKey, sessionToken } =
    config.accessKeyId || config.secretAccessKey
      ? config
      : {
          accessKeyId: variables.AWS_ACCESS_KEY_ID,
          secretAccessKey: variables.AWS_SECRET_ACCESS_KEY,
          sessionToken: variables.AWS_SESSION_TOKEN,
        }
  if (accessKeyId && secretAccessKey)
    return { accessKeyId, secretAccessKey, sessionToken: sessionToken || undefined }
  throw new ConfigError([
    'files.s3: no credentials. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or give both "accessKeyId" and "secretAccessKey".',
  ])
}

/** Fills in from the usual AWS variables what the config leaves out. Nothing is asked of the network. */
export function bucketAddress(config: S3Config, variables: Variables): BucketAddress {
  const { bucket } = config
  const endpoint = config.endpoint || variables.AWS_ENDPOINT_URL_S3 || variables.AWS_ENDPOINT_URL
  const region =
    config.region || variables.AWS_REGION || variables.AWS_DEFAULT_REGION || (endpoint && 'us-east-1')
  if (!region) throw new ConfigError(['files.s3: "region" is missing, and AWS_REGION is not set.'])
  const fault = endpoint && endpointFault(endpoint)
  if (fault) throw new ConfigError([`files.s3.endpoint, from AWS_ENDPOINT_URL: ${fault}`])
  const url = new URL(
    endpoint || `https://s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`,
  )
  // Amazon's certificate does not cover a host name with more dots in it.
  const isInPath = config.pathStyle ?? (!!endpoint || !/^[a-z\d-]+$/.test(bucket))
  const path = url.pathname.replace(/\/*$/, '/')
  return {
    url: isInPath ? `${url.origin}${path}${bucket}/` : `${url.protocol}//${bucket}.${url.host}${path}`,
    bucket,
    region,
    credentials: credentialsOf(config, variables),
  }
}

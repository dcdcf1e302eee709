import type { ApiError, Form, FormField, Reading, Value } from 'inlay-admin/ui'
import { use, useEffect, useRef, useSyncExternalStore } from 'react'
import useSWR from 'swr'
import { request } from '@/components/api/request'
import { FormLinkContext, type FormLink } from './form-link'

const never = (): (() => void) => () => {}

function useLinked<T>(select: (link: FormLink) => T): T | undefined {
  const link = use(FormLinkContext)
  const read = (): T | undefined => link && select(link)
  return useSyncExternalStore(link?.subscribe ?? never, read, read)
}

/** Which values the field holds is the caller's word, as with the reply of a request. */
export const useField = <V extends Value>(name: string): FormField<V> | undefined =>
  useLinked((link) => link.field(name)) as FormField<V> | undefined

export const useForm = (): Form | undefined => useLinked((link) => link.form())

export function useApi<T>(address: string | null): Reading<T> {
  const { data, error, isLoading, mutate } = useSWR<T, ApiError, [string, string] | null>(
    address === null ? null : ['custom', address],
    ([, asked]) => request<T>(asked),
    // Cells that mount together still share a request, but a screen that is opened again reads afresh.
    { shouldRetryOnError: false, revalidateOnFocus: false, dedupingInterval: 0 },
  )
  const lastSave = useLinked((link) => link.lastSave())
  const seen = useRef(lastSave)
  useEffect(() => {
    if (lastSave && lastSave !== seen.current) void mutate()
    seen.current = lastSave
  }, [lastSave, mutate])
  return { data, error, loading: isLoading, reload: async () => void (await mutate()) }
}

import { useEffect, useState } from 'react'
import { request } from '@/components/api/request'
import type { ListPage } from '@/lib/model/wire/rows'

interface Answer {
  address: string
  page?: ListPage
  failure?: string
}

/** Reads a page of a list, and again whenever `round` changes. The last page stays until the next has come. */
export function useRelatedPage(
  address: string,
  round: unknown,
): Omit<Answer, 'address'> & { loading: boolean } {
  const [answer, setAnswer] = useState<Answer>()
  useEffect(() => {
    const controller = new AbortController()
    request<ListPage>(address, { signal: controller.signal }).then(
      (page) => setAnswer({ address, page }),
      (error: Error) => controller.signal.aborted || setAnswer({ address, failure: error.message }),
    )
    return () => controller.abort()
  }, [address, round])
  return { page: answer?.page, failure: answer?.failure, loading: answer?.address !== address }
}

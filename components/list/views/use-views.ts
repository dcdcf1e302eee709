import { useCallback, useState } from 'react'
import { request } from '@/components/api/request'
import type { ViewList } from '@/lib/model/wire/views'

/** For each list that the server gave, what has been read since. Back brings up the router's old copy. */
const latest = new WeakMap<ViewList, ViewList>()

export interface Views extends ViewList {
  refresh: () => Promise<void>
}

export function useViews(entity: string, served: ViewList): Views {
  const [read, setRead] = useState<{ served: ViewList; list: ViewList }>()
  const refresh = useCallback(async () => {
    const list = await request<ViewList>(`/api/views/${entity}`)
    latest.set(served, list)
    setRead({ served, list })
  }, [entity, served])
  return { ...(read?.served === served ? read.list : (latest.get(served) ?? served)), refresh }
}

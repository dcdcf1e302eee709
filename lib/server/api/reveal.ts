import { reveal } from '@/lib/features/history/reveal'
import { entityNamed } from '@/lib/records/read/model'
import { route } from './route'

export const postReveal = route<{ entity: string; key: string; field: string }>(
  async ({ context, params }) => ({
    value: await reveal(context, entityNamed(context, params.entity), params.key, params.field),
  }),
)

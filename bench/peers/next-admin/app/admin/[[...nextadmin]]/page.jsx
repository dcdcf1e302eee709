import { NextAdmin } from '@premieroctet/next-admin/adapters/next'
import { getNextAdminProps } from '@premieroctet/next-admin/appRouter'
import { options } from '../../options'
import { prisma } from '../../prisma'

export default async function AdminPage({ params, searchParams }) {
  const props = await getNextAdminProps({
    params: (await params).nextadmin,
    searchParams: await searchParams,
    basePath: '/admin',
    apiBasePath: '/api/admin',
    prisma,
    options,
  })
  return <NextAdmin {...props} />
}

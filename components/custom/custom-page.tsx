import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import type { CustomPart } from '@/lib/model/wire/custom'
import { CustomBody } from './custom-part'

export function CustomPage({ page }: { page: CustomPart }): ReactNode {
  return (
    <>
      <PageHeader title={page.title} />
      <div className="min-w-0 flex-1 p-4 md:p-6">
        <CustomBody part={page} />
      </div>
    </>
  )
}

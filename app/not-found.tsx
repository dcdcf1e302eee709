import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Not found' }

export { NotFoundScreen as default } from '@/components/shell/not-found-screen'

export { getViews as GET, postView as POST } from '@/lib/server/api/views'

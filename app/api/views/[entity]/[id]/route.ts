export { deleteView as DELETE, patchView as PATCH } from '@/lib/http/views'

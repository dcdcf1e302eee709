import { asRefusal } from '@/lib/records/refusals'

export function errorResponse(error: unknown): Response {
  const { status, errors } = asRefusal(error)
  return Response.json({ errors }, { status, headers: { 'cache-control': 'no-store' } })
}

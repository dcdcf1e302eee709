import { refusal, type Refusal } from '@/lib/model/wire/refusal'

const transientCodes = ['offline', 'retry', 'unavailable', 'in_progress']
const gatewayStatuses = [502, 503, 504]

/** Whether the same request may well succeed a moment later. Only then is the user told to repeat it. */
export const isTransient = ({ errors }: Refusal): boolean => transientCodes.includes(errors[0]?.code ?? '')

/** A failure that is not in Inlay's own words, such as a proxy's error page. */
export function bareFailure(status: number): Refusal {
  const message = `The server answered with status ${status}.`
  return gatewayStatuses.includes(status)
    ? refusal(status, 'offline', `${message} Try again.`)
    : refusal(status, 'failed', message)
}

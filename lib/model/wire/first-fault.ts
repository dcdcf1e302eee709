import type { z } from 'zod'

/** For `safeParse`. Otherwise zod describes every wrong item, which for a long list can take all the memory. */
export const untilFirstFault: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true }

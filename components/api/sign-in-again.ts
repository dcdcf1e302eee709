import { createStore } from '@/components/ui/store'

interface Prompt {
  answer: Promise<boolean>
  settle: (signedIn: boolean) => void
}

/** Set while requests wait for the user to sign in again. */
export const signInPrompt = createStore<Prompt | null>(null)

/** Whether the user did. Requests that fail together share one dialog. */
export function signInAgain(): Promise<boolean> {
  const open = signInPrompt.get()
  if (open) return open.answer
  let resolve: Prompt['settle']
  const answer = new Promise<boolean>((given) => (resolve = given))
  const settle = (signedIn: boolean): void => {
    signInPrompt.set(null)
    resolve(signedIn)
  }
  signInPrompt.set({ answer, settle })
  return answer
}

import { reportFailure } from './failure'
import { program } from './program'

try {
  await program.parseAsync()
} catch (error) {
  reportFailure(error)
  // An open connection, or a timer in the user's config, must not keep a failed start alive.
  process.exit(1)
}

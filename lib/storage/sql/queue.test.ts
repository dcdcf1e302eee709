import { expect, test } from 'vitest'
import { Queue } from './queue'

test('a turn that came too late does not hold up the next', async () => {
  const queue = new Queue()
  const release = await queue.turn()
  expect(await queue.turnWithin(1)).toBeNull()
  const next = queue.run(async () => 'done')
  release()
  expect(await next).toBe('done')
})

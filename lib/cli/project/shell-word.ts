/** A path as it can be pasted into a shell. */
export function shellWord(text: string): string {
  if (process.platform === 'win32') return /^[\w@+=:./\\-]+$/.test(text) ? text : `"${text}"`
  return /^[\w@+=:./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}

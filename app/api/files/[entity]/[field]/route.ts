export { getFile as GET, postFile as POST } from '@/lib/http/files'

export { getFile as GET, postFile as POST } from '@/lib/server/api/files'

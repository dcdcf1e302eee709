export { getSession as GET, postSession as POST, deleteSession as DELETE } from '@/lib/server/api/sign-in'

export { handleSignIn as GET, handleSignIn as POST } from "@/lib/auth/next-auth.ts";

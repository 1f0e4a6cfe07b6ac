export { handleSignIn as GET, handleSignIn as POST } from "@/lib/people/sign-in/next-auth.ts";

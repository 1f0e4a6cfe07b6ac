import type { Metadata } from "next";

export { SsoList as default } from "@/components/admin/people/sso-list.tsx";

export const metadata: Metadata = { title: "Single sign-on" };

import type { Metadata } from "next";

export { GroupList as default } from "@/components/admin/people/group-list.tsx";

export const metadata: Metadata = { title: "Groups" };

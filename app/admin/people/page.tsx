import type { Metadata } from "next";

export { PeopleList as default } from "@/components/admin/people/people-list.tsx";

export const metadata: Metadata = { title: "People" };

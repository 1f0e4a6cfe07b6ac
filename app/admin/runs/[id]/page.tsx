import type { Metadata } from "next";

export { TracePage as default } from "@/components/traces/trace-page.tsx";

export const metadata: Metadata = { title: "Run" };

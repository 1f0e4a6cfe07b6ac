import type { Metadata } from "next";

export { OwnRuns as default } from "@/components/traces/own-runs.tsx";

export const metadata: Metadata = { title: "Your runs" };

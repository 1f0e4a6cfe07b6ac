import type { Metadata } from "next";

export { AllRuns as default } from "@/components/traces/all-runs.tsx";

export const metadata: Metadata = { title: "Runs" };

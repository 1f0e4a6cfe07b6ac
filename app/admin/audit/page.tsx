import type { Metadata } from "next";

export { AuditLog as default } from "@/components/admin/audit/audit-log.tsx";

export const metadata: Metadata = { title: "Audit log" };

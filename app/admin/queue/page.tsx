import type { Metadata } from "next";
import type { ReactNode } from "react";
import { QueuePage } from "@/components/admin/queue/queue-page.tsx";

export const metadata: Metadata = { title: "Queue" };

export default function Queue(): ReactNode {
  return <QueuePage />;
}

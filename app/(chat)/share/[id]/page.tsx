import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { requireViewer } from "@/app/viewer.ts";
import { SharedChat } from "@/components/chat/shared-chat.tsx";
import { isSwitchboardError } from "@/lib/core/errors.ts";
import type { SharedConversation } from "@/lib/sharing/shapes.ts";
import { readShare } from "@/lib/sharing/shares.ts";

interface ShareProps {
  params: Promise<{ id: string }>;
}

const load = cache(async (id: string): Promise<SharedConversation> => {
  await requireViewer(`/share/${id}`);
  return readShare(id).catch((error: unknown) => {
    if (isSwitchboardError(error)) notFound();
    throw error;
  });
});

export async function generateMetadata({ params }: ShareProps): Promise<Metadata> {
  return { title: (await load((await params).id)).title };
}

export default async function SharePage({ params }: ShareProps): Promise<ReactNode> {
  return <SharedChat share={await load((await params).id)} />;
}

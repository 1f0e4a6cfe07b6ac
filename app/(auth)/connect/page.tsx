import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { requireAdmin } from "@/app/viewer.ts";
import { AuthCard } from "@/components/auth/auth-card.tsx";
import { ConnectFlow } from "@/components/connect/connect-flow.tsx";
import { loadCatalog } from "@/lib/catalog/catalog.ts";
import { actualModelKey } from "@/lib/catalog/resolve.ts";
import { DEFAULT_KEY } from "@/lib/core/keys.ts";

export const metadata: Metadata = { title: "Connect a model" };

export default async function ConnectPage(): Promise<ReactNode> {
  await requireAdmin("/connect");
  const catalog = await loadCatalog();
  const current = {
    defaultModel: catalog.models.size > 0 ? actualModelKey(catalog, DEFAULT_KEY) : undefined,
    titleModel: catalog.settings.titleModel,
  };
  // The way out comes first, since the form can be taller than a laptop's screen.
  const intro = (
    <>
      Use a vendor's key, or a server of your own. Keys are stored encrypted.
      <Link href="/" className="block w-fit underline underline-offset-4 hover:text-ink">
        {current.defaultModel ? "Back to the chat" : "Skip and try the scripted demo (not AI)"}
      </Link>
    </>
  );
  return (
    <AuthCard wide title="Connect a model" intro={intro}>
      <ConnectFlow current={current} />
    </AuthCard>
  );
}

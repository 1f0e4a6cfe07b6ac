import { Share } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "../ui/button.tsx";
import { ShareDialog } from "./share-dialog.tsx";

export function ShareButton({ conversationId, className }: { conversationId: string; className?: string }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <IconButton icon={Share} label="Share" className={className} onClick={() => setOpen(true)} />
      {open && <ShareDialog conversationId={conversationId} onClose={() => setOpen(false)} />}
    </>
  );
}

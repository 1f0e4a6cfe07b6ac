import { useSearchParams } from "next/navigation";
import { type RefObject, useEffect } from "react";
import { toast } from "../ui/toast.tsx";
import type { Thread } from "./thread/thread.ts";

/** Brings the message that the address names into view, and marks it until another is found or a turn is sent. */
export function useFoundMessage(thread: Thread, rows: RefObject<HTMLElement | null>, jumpToEnd: () => void): void {
  const id = useSearchParams().get("message");

  useEffect(() => {
    if (!id) return;
    let wanted = true;

    function show(): void {
      if (!wanted) return;
      // Left in the address, it would undo a later change of branch at each reload.
      history.replaceState(null, "", location.pathname);
      const { branch, turns } = thread.get();
      const index = branch.messages.findIndex((message) => message.id === id);
      const row = rows.current?.children[index];
      if (!(row instanceof HTMLElement)) return;
      rows.current?.querySelector("[data-found]")?.removeAttribute("data-found");
      row.setAttribute("data-found", "");
      row.tabIndex = -1;
      row.focus({ preventScroll: true });
      // Only a move upwards stops the view from following the end.
      jumpToEnd();
      row.scrollIntoView({ block: row.offsetHeight > innerHeight / 2 ? "start" : "center" });
      const unsubscribe = thread.subscribe(() => {
        const now = thread.get();
        if (now.turns === turns && now.branch.messages[index + branch.start - now.branch.start]?.id === id) return;
        row.removeAttribute("data-found");
        unsubscribe();
      });
    }

    thread.reveal(id).then(
      () => requestAnimationFrame(show),
      (error: Error) => toast(error.message),
    );
    return () => {
      wanted = false;
    };
  }, [id, thread, rows, jumpToEnd]);
}

import { ArrowDown } from "lucide-react";
import { type ReactNode, type UIEvent, useLayoutEffect } from "react";
import { Button, IconButton } from "../ui/button.tsx";
import { Answer } from "./answer.tsx";
import type { Thread } from "./thread/thread.ts";
import { useThreadState } from "./thread/use-thread.ts";
import { useFocusRescue } from "./use-focus-rescue.ts";
import { useFoundMessage } from "./use-found-message.ts";
import { useScrollFollow } from "./use-scroll-follow.ts";
import { UserMessage } from "./user-message.tsx";

/** Earlier messages are fetched this many pixels before the reader gets to them. */
const LOAD_AHEAD = 800;

export function MessageList({ thread }: { thread: Thread }): ReactNode {
  const { branch, earlier, turns } = useThreadState(thread, (state) => state);
  const { messages, start, cursor } = branch;
  const { scroller, rows, away, jumpToEnd } = useScrollFollow(start);

  // Each turn that is sent brings the end into view.
  useLayoutEffect(jumpToEnd, [turns]);
  useFoundMessage(thread, rows, jumpToEnd);
  useFocusRescue(scroller);

  function onScroll({ currentTarget }: UIEvent): void {
    if (earlier === "idle" && currentTarget.scrollTop < LOAD_AHEAD) void thread.loadEarlier();
  }

  return (
    <div className="relative min-h-0 flex-1">
      <section
        ref={scroller}
        aria-label="Messages"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also from the keyboard
        tabIndex={0}
        onScroll={onScroll}
        className="relative h-full overflow-y-auto overflow-x-hidden -outline-offset-2 sm:[scrollbar-gutter:stable_both-edges]"
      >
        {cursor && (
          <div className="flex h-12 items-center justify-center">
            <Button variant="ghost" size="sm" busy={earlier === "loading"} onClick={thread.loadEarlier}>
              {earlier === "failed" ? "Earlier messages did not load. Try again" : "Show earlier messages"}
            </Button>
          </div>
        )}
        <div ref={rows} className="mx-auto flex max-w-200 flex-col gap-3 px-4 pt-4 pb-10 sm:px-6">
          {messages.map((message, index) => {
            const place = start + index;
            return message.role === "user" ? (
              <UserMessage key={place} message={message} />
            ) : (
              <Answer key={place} message={message} isLast={index === messages.length - 1} />
            );
          })}
        </div>
      </section>
      {away && (
        <IconButton
          icon={ArrowDown}
          label="Jump to latest"
          onClick={jumpToEnd}
          className="absolute bottom-3 left-1/2 -translate-x-1/2 rounded-full! border bg-raised shadow-md"
        />
      )}
    </div>
  );
}

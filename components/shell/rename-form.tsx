"use client";

import { type ReactNode, useId, useState } from "react";
import type { ConversationView } from "@/lib/conversations/shapes.ts";
import { fieldIssues } from "../api/request.ts";
import { useConversationChange } from "../data/conversation-queries.ts";
import { Form, Input } from "../ui/form.tsx";
import { isComposing } from "../ui/keys.ts";

/** Enter or leaving the field saves, and Escape cancels. */
export function RenameForm({ conversation, onDone }: { conversation: ConversationView; onDone(): void }): ReactNode {
  const errorId = useId();
  const { mutate, error, isPending } = useConversationChange(conversation.id);
  // A model's title may arrive meanwhile, and must not make an untouched field count as changed.
  const [original] = useState(conversation.title);
  const save = (title: string): void => {
    if (isPending) return;
    if (title.trim() === original) onDone();
    else mutate({ title }, { onSuccess: onDone });
  };
  return (
    <Form onSubmit={({ title = "" }) => save(title)}>
      <Input
        name="title"
        aria-label="Conversation title"
        aria-invalid={Boolean(error)}
        aria-describedby={error ? errorId : undefined}
        defaultValue={original}
        maxLength={200}
        readOnly={isPending}
        autoComplete="off"
        autoFocus
        onFocus={(event) => !error && event.target.select()}
        onBlur={(event) => document.hasFocus() && !error && save(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== "Escape" || isComposing(event)) return;
          event.stopPropagation();
          // Removing the field may blur it, which must find nothing to save.
          event.currentTarget.value = original;
          onDone();
        }}
      />
      {error && (
        <p id={errorId} role="alert" className="px-2.5 py-1 text-danger text-xs">
          {fieldIssues(error)[0]?.message ?? error.message}
        </p>
      )}
    </Form>
  );
}

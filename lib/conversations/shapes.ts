import { z } from "zod";
import type { TextPart } from "../core/messages.ts";
import type { Run } from "../core/run.ts";
import type { FileReference } from "../files/shapes.ts";
import type { Rating } from "../traces/shapes.ts";

export const conversationChangesShape = z.strictObject({
  title: z.string().trim().min(1, "Enter a title.").max(200).optional(),
  pinned: z.boolean().optional(),
  archived: z.boolean().optional(),
  reveal: z.string().optional().describe("As `branchAt`, but keep the branch being shown if it has this message."),
  branchAt: z.string().optional().describe("Show the newest branch that passes through this message."),
});

export type ConversationChanges = z.infer<typeof conversationChangesShape>;

export interface ConversationView {
  id: string;
  title: string;
  /** The agent of its latest turn. */
  agent: string | null;
  pinned: boolean;
  archived: boolean;
  createdAt: string;
  updatedAt: string;
}

/** A part of a stored message. A file's bytes are kept apart from it. */
export type StoredPart = TextPart | FileReference;

export interface MessageView {
  id: string;
  parentId: string | null;
  role: "user" | "assistant";
  /** What a user wrote and attached. An answer's content is in `run`. */
  parts: StoredPart[];
  run: Run | null;
  /** The runs below `run`, if it has any. */
  descendants?: Run[];
  rating?: Rating;
  /** The messages with the same parent, oldest first, this one among them. */
  siblings: string[];
  createdAt: string;
}

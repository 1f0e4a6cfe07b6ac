import type { Annotation } from "../core/run.ts";

export type SharedMessage =
  | { role: "user"; text: string; fileNames: string[] }
  | {
      role: "assistant";
      text: string;
      demo?: boolean;
      unfinished?: boolean;
      structured?: unknown;
      links?: Annotation[];
    };

export interface Snapshot {
  title: string;
  messages: SharedMessage[];
}

export interface ShareLink {
  id: string;
  createdAt: string;
}

export interface SharedConversation extends ShareLink, Snapshot {
  author: string;
}

export interface SnippetPart {
  text: string;
  match: boolean;
}

export interface SearchHit {
  conversationId: string;
  title: string;
  archived: boolean;
  /** Null when it is the title that matches. */
  messageId: string | null;
  role: "user" | "assistant" | null;
  snippet: SnippetPart[];
  at: string;
}

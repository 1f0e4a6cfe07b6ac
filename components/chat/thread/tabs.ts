let shared: BroadcastChannel | undefined;

/** One for the whole tab, because a channel does not hear itself. */
function channel(): BroadcastChannel {
  shared ??= new BroadcastChannel("switchboard-conversations");
  return shared;
}

export function tellOtherTabs(changedConversationId: string | undefined): void {
  channel().postMessage(changedConversationId);
}

export function hearOtherTabs(onChange: (conversationId: string) => void, signal: AbortSignal): void {
  channel().addEventListener("message", ({ data }) => onChange(data), { signal });
}

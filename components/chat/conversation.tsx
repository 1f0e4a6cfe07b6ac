import { useQueryClient } from "@tanstack/react-query";
import clsx from "clsx";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { BudgetAlerts } from "../budgets/budget-alerts.tsx";
import { conversationsKey, useConversation } from "../data/conversation-queries.ts";
import { useOverview } from "../data/overview.tsx";
import { SidebarToggle } from "../frame/sidebar-toggle.tsx";
import { ShareButton } from "../sharing/share-button.tsx";
import { AddSample } from "./add-sample.tsx";
import { AgentPicker, pickAgent, pickOf, withAuto } from "./agent-picker.tsx";
import { Announcer } from "./announcer.tsx";
import { Composer } from "./composer.tsx";
import { ComposerNotices } from "./composer-notices.tsx";
import { Greeting, LoadFailure, LoadingMessages } from "./conversation-states.tsx";
import { MessageList } from "./message-list.tsx";
import { Starters } from "./starters.tsx";
import { isBusy, isGone, type ThreadState } from "./thread/state.ts";
import type { Thread } from "./thread/thread.ts";
import { type ThreadActions, ThreadActionsContext, useThreadState, useThreadSync } from "./thread/use-thread.ts";

function useAddressAndTitle(id: string | undefined, title: string | undefined): void {
  useEffect(() => {
    if (id && location.pathname === "/") history.replaceState(null, "", `/c/${id}`);
  }, [id]);
  useEffect(() => {
    if (title || !id) document.title = title ? `${title} · Switchboard` : "Switchboard";
  }, [id, title]);
}

function lastAgentOf({ branch }: ThreadState): string | null | undefined {
  return pickOf(branch.messages.at(-1)?.run);
}

export function Conversation({ thread }: { thread: Thread }): ReactNode {
  const queries = useQueryClient();
  const { user, agents: usable, demo, offerSample } = useOverview();
  const agents = useMemo(() => withAuto(usable), [usable]);
  const id = useThreadState(thread, (state) => state.conversationId);
  const loaded = useThreadState(thread, (state) => state.loaded);
  const loadError = useThreadState(thread, (state) => state.loadError);
  const hasMessages = useThreadState(thread, (state) => state.branch.messages.length > 0);
  const lastAgent = useThreadState(thread, lastAgentOf);
  const busy = useThreadState(thread, isBusy);
  const title = useConversation(id).data?.title;
  const [chosen, setChosen] = useState<string>();
  const agent = pickAgent(agents, chosen ?? lastAgent);
  const draftKey = `${user.id}:${id ?? "new"}`;
  const isNew = !id && !hasMessages;

  useThreadSync(thread);
  useAddressAndTitle(id, title);

  const actions = useMemo(
    (): ThreadActions => ({
      switchTo: thread.switchTo,
      reload: thread.reload,
      async send(turn, agentKey) {
        // Who answers by default is known only once the conversation is here.
        if (!thread.get().loaded) await thread.reload();
        const answerer = pickAgent(agents, agentKey ?? chosen ?? lastAgentOf(thread.get()));
        if (agentKey) setChosen(agentKey);
        const sent = answerer !== undefined && (await thread.send(turn, { ...answerer, demo }));
        if (sent) void queries.invalidateQueries({ queryKey: conversationsKey });
        return sent;
      },
    }),
    [thread, agents, chosen, demo, queries],
  );

  function content(): ReactNode {
    if (hasMessages) return <MessageList thread={thread} />;
    if (loadError) return <LoadFailure error={loadError} draftKey={draftKey} onRetry={() => thread.reload()} />;
    return loaded ? <Greeting agent={agent} /> : <LoadingMessages />;
  }

  return (
    <ThreadActionsContext value={actions}>
      <header className="flex h-13 shrink-0 items-center gap-1 px-2.5">
        <SidebarToggle />
        {agent && loaded && <AgentPicker agents={agents} agent={agent} onChange={setChosen} />}
        {!isNew && title && (
          <h1 dir="auto" className="ml-auto min-w-0 truncate px-2 text-muted max-sm:sr-only">
            {title}
          </h1>
        )}
        {id && hasMessages && <ShareButton conversationId={id} className={title ? "max-sm:ml-auto" : "ml-auto"} />}
      </header>
      <BudgetAlerts className="mx-auto w-full max-w-200 px-3 pb-2 sm:px-4" />
      {content()}
      {!isGone(loadError) && (
        <div className={clsx("mx-auto w-full max-w-200 px-3 pb-3 sm:px-4 sm:pb-4", isNew && "sm:flex-[1.3]")}>
          <ComposerNotices thread={thread} agentKey={agent?.key} />
          <Composer
            draftKey={draftKey}
            agentName={agent?.name}
            busy={busy}
            canQueue
            onSend={(input, files, queue) => actions.send({ input, files, queue })}
            onStop={thread.stop}
          />
          {isNew && <Starters starters={agent?.starters} onPick={(input) => actions.send({ input })} />}
          {isNew && offerSample && (
            <div className="mt-4 flex justify-center">
              <AddSample onAdded={setChosen} />
            </div>
          )}
        </div>
      )}
      <Announcer thread={thread} />
    </ThreadActionsContext>
  );
}

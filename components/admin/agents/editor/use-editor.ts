import { useRouter } from "next/navigation";
import { useState } from "react";
import { api } from "../../../api/client.ts";
import { ApiError } from "../../../api/request.ts";
import { freeKey } from "../../../connect/entry-key.ts";
import { useChange } from "../../../data/entries.ts";
import { refuseFields } from "../../../ui/refuse-fields.ts";
import { toast } from "../../../ui/toast.tsx";
import { checkOptionRows, optionsFromRows, rowsFromOptions } from "../../option-rows.ts";
import type { Pairs } from "../../pairs-field.tsx";
import { AGENTS, type Agent, type AgentEntry, bodyOf } from "../common/agent.ts";
import { changedFields } from "../common/changes.ts";

/** A save that came too late. `theirs` is null when the agent has been deleted. */
export interface Conflict {
  theirs: AgentEntry | null;
}

export interface Editor {
  /** The version that the draft started from. */
  base: AgentEntry;
  draft: Agent;
  /** The draft's vendor options as they are typed. */
  optionRows: Pairs;
  agentKey: string;
  isNew: boolean;
  changed: boolean;
  saving: boolean;
  error: Error | null;
  conflict: Conflict | undefined;
  /** Counts the times that the draft was replaced whole, after which fields must forget their own text. */
  generation: number;
  set(fields: Partial<Agent>): void;
  setOptionRows(rows: Pairs): void;
  setKey(key: string): void;
  save(): void;
  /** Saves `agent` over the version given, in place of the draft. */
  saveOver(version: number, agent: Agent): void;
  load(entry: AgentEntry): void;
  dismissConflict(): void;
}

/** The draft as it is saved or run, without the rows that were left blank. */
export function tidy(draft: Agent): Agent {
  const filled = (rows?: string[]): string[] | undefined => rows?.filter((row) => row.trim());
  return { ...draft, starters: filled(draft.starters), examples: filled(draft.examples) };
}

function readLatest(key: string): Promise<AgentEntry | null> {
  return api.get("/agents/{key}", { params: { key } }).catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) return null;
    throw error;
  });
}

export function useEditor(initial: AgentEntry, takenKeys: string[]): Editor {
  const router = useRouter();
  const [base, setBase] = useState(initial);
  const [draft, setDraft] = useState(() => bodyOf(initial));
  const [optionRows, setOptionRows] = useState(() => rowsFromOptions(initial.providerOptions));
  const [typedKey, setKey] = useState<string>();
  const [conflict, setConflict] = useState<Conflict>();
  const [generation, setGeneration] = useState(0);
  const isNew = base.key === "";
  const agentKey = base.key || (typedKey ?? (draft.name.trim() && freeKey(draft.name, takenKeys, "agent")));

  const change = useChange(async ({ agent, version }: { agent: Agent; version: number }): Promise<void> => {
    if (!agent.name.trim()) refuseFields([{ path: "name", message: "Enter a name." }]);
    if (/^\.*$/.test(agentKey)) refuseFields([{ path: "key", message: "Enter a key." }]);
    checkOptionRows(optionRows);
    try {
      const saved = await api.put("/agents/{key}", { params: { key: agentKey }, body: { ...tidy(agent), version } });
      setBase(saved);
      // What was typed while the save was under way stays.
      setDraft((now) => (now === agent ? bodyOf(saved) : now));
      toast(`Saved as version ${saved.version}.`);
      if (isNew) router.replace(`${AGENTS.href}/${saved.key}`);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 409) throw error;
      if (isNew) refuseFields([{ path: "key", message: "Another agent has this key. Choose another." }]);
      setConflict({ theirs: await readLatest(agentKey) });
    }
  });

  function replaceDraft(agent: Agent): void {
    setDraft(agent);
    setOptionRows(rowsFromOptions(agent.providerOptions));
    setGeneration(generation + 1);
    setConflict(undefined);
    change.reset();
  }

  return {
    base,
    draft,
    optionRows,
    agentKey,
    isNew,
    conflict,
    generation,
    setKey,
    changed: changedFields(bodyOf(base), draft).length > 0,
    saving: change.isPending,
    error: change.error,
    set: (fields) => setDraft((now) => ({ ...now, ...fields })),
    setOptionRows(rows) {
      setOptionRows(rows);
      setDraft((now) => ({ ...now, providerOptions: optionsFromRows(rows) }));
    },
    save: () => change.mutate({ agent: draft, version: base.version }),
    saveOver(version, agent) {
      // Should this save fail, the next one must not take their changes for this admin's own.
      if (conflict?.theirs) setBase(conflict.theirs);
      replaceDraft(agent);
      change.mutate({ agent, version });
    },
    load(entry) {
      setBase(entry);
      replaceDraft(bodyOf(entry));
    },
    dismissConflict: () => setConflict(undefined),
  };
}

import { useMutation } from "@tanstack/react-query";
import { Check, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { GENERAL_ROLE } from "@/lib/agents/project/roles.ts";
import { MAX_SUBTASKS, type Plan, RUN_TOOL, type Subtask } from "@/lib/agents/project/terms.ts";
import { tryParseJson } from "@/lib/core/json.ts";
import { api } from "../../api/client.ts";
import { fieldIssues } from "../../api/request.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { onFirstClick } from "../../ui/clicks.ts";
import { readDraft, writeDraft } from "../../ui/draft-storage.ts";
import { Form } from "../../ui/form.tsx";
import { Notice } from "../../ui/notice.tsx";
import { randomKey } from "../../ui/random-key.ts";
import { SubtaskFields } from "./subtask-fields.tsx";
import { SubtaskSummary } from "./subtask-summary.tsx";

function pathOf(index: number): string {
  return `arguments.subtasks.${index}`;
}

function without(subtasks: Subtask[], removed: string): Subtask[] {
  return subtasks
    .filter(({ id }) => id !== removed)
    .map((subtask) => ({ ...subtask, dependsOn: subtask.dependsOn.filter((id) => id !== removed) }));
}

/** The plan, to be changed and then started or discarded. An edit outlasts a failed request and a reload. */
export function PlanEditor({ runId, proposed }: { runId: string; proposed: Plan }): ReactNode {
  const draftKey = `plan:${runId}`;
  const [subtasks, setSubtasks] = useState(
    () => (tryParseJson(readDraft(draftKey)) as Subtask[] | undefined) ?? proposed.subtasks,
  );
  const [open, setOpen] = useState<string[]>([]);
  const heading = useRef<HTMLHeadingElement>(null);
  const { mutate, reset, variables, error, isPending, isSuccess } = useMutation({
    mutationFn: (approved: boolean) =>
      api.post("/runs/{id}/approvals/{toolCallId}", {
        params: { id: runId, toolCallId: RUN_TOOL },
        body: { approved, ...(approved && { arguments: { subtasks } }) },
      }),
    onSuccess: () => writeDraft(draftKey, ""),
    onError(failure) {
      const paths = fieldIssues(failure).map(({ path }) => path);
      const faulty = subtasks.filter((_, index) => paths.some((path) => path.startsWith(`${pathOf(index)}.`)));
      if (faulty.length > 0) setOpen(faulty.map(({ id }) => id));
    },
  });
  const decided = isPending || isSuccess;
  const issues = fieldIssues(error);

  function save(next: Subtask[]): void {
    setSubtasks(next);
    writeDraft(draftKey, JSON.stringify(next));
  }

  function add(): void {
    const id = randomKey();
    save([...subtasks, { id, title: "", description: "", role: GENERAL_ROLE, agent: null, dependsOn: [] }]);
    setOpen([...open, id]);
  }

  function remove(id: string): void {
    // Errors name subtasks by their place, which has just changed.
    reset();
    save(without(subtasks, id));
    heading.current?.focus({ preventScroll: true });
  }

  return (
    <Form aria-label="Project plan" error={error} onSubmit={() => mutate(true)} className="rounded-2xl border">
      <fieldset disabled={decided} className="min-w-0">
        <div className="px-4 py-3">
          <h2 ref={heading} tabIndex={-1} className="font-semibold outline-none">
            Project plan
          </h2>
          <p className="text-[13px] text-muted">Nothing runs until you start it.</p>
        </div>
        <ol>
          {subtasks.map((subtask, index) => {
            const { id, description } = subtask;
            const isOpen = open.includes(id);
            return (
              <li key={id} aria-label={`Subtask ${index + 1}`} className="border-t px-4 py-2.5">
                <div className="flex items-start">
                  <SubtaskSummary subtask={subtask} all={subtasks} />
                  <IconButton
                    icon={isOpen ? Check : Pencil}
                    label={`Edit subtask ${index + 1}`}
                    aria-expanded={isOpen}
                    onClick={() => setOpen(isOpen ? open.filter((other) => other !== id) : [...open, id])}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Remove subtask ${index + 1}`}
                    disabled={subtasks.length === 1}
                    onClick={onFirstClick(() => remove(id))}
                  />
                </div>
                {isOpen ? (
                  <SubtaskFields
                    subtask={subtask}
                    all={subtasks}
                    path={pathOf(index)}
                    dependencyProblem={issues.find(({ path }) => path === `${pathOf(index)}.dependsOn`)?.message}
                    onChange={(change) => save(subtasks.with(index, { ...subtask, ...change }))}
                  />
                ) : (
                  <p dir="auto" className="wrap-anywhere mt-1 line-clamp-3 pl-7 text-[13px] empty:hidden">
                    {description}
                  </p>
                )}
              </li>
            );
          })}
        </ol>
        <div className="flex flex-col gap-3 border-t p-4">
          {error && <Notice tone="danger">{issues[0] ? `Not started. ${issues[0].message}` : error.message}</Notice>}
          <div className="flex flex-wrap gap-2">
            <Button type="submit" variant="primary" busy={decided && variables}>
              Start project
            </Button>
            <Button busy={decided && !variables} onClick={() => mutate(false)}>
              Discard
            </Button>
            <Button variant="ghost" icon={Plus} disabled={subtasks.length >= MAX_SUBTASKS} onClick={add}>
              Add subtask
            </Button>
          </div>
        </div>
      </fieldset>
    </Form>
  );
}

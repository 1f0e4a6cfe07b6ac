import type { ReactNode } from "react";
import { GENERAL_ROLE, ROLES, toRole } from "@/lib/agents/project/roles.ts";
import type { Subtask } from "@/lib/agents/project/terms.ts";
import { Checkbox } from "../../ui/choices.tsx";
import { Field, Select, Textarea, TextField } from "../../ui/form.tsx";
import { useAgentChoices } from "./use-agent-choices.ts";

/** Keeps an agent's key apart from a role of the same name. */
const AGENT = "agent:";

interface SubtaskFieldsProps {
  subtask: Subtask;
  all: readonly Subtask[];
  /** Its path in the request. */
  path: string;
  dependencyProblem: string | undefined;
  onChange(change: Partial<Subtask>): void;
}

export function SubtaskFields({ subtask, all, path, dependencyProblem, onChange }: SubtaskFieldsProps): ReactNode {
  const agents = useAgentChoices();
  const { title, description, role, agent, dependsOn } = subtask;

  function assign(value: string): void {
    const key = value.startsWith(AGENT) ? value.slice(AGENT.length) : null;
    onChange({ agent: key, role: key === null ? toRole(value) : GENERAL_ROLE });
  }

  function depend(id: string, needed: boolean): void {
    onChange({ dependsOn: needed ? [...dependsOn, id] : dependsOn.filter((other) => other !== id) });
  }

  return (
    <div className="mt-3 mb-1 grid gap-3 sm:grid-cols-[2fr_1fr] sm:pl-7">
      <TextField
        name={`${path}.title`}
        label="Title"
        dir="auto"
        autoFocus={!title}
        value={title}
        onChange={(event) => onChange({ title: event.target.value })}
        // Enter would submit the form, and so start the project in the middle of an edit.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <Field name={`${path}.agent`} label="Done by">
        {(control) => (
          <Select
            {...control}
            value={agent === null ? role : AGENT + agent}
            onChange={(event) => assign(event.target.value)}
          >
            <optgroup label="Roles">
              {Object.entries(ROLES).map(([key, { name }]) => (
                <option key={key} value={key}>
                  {name}
                </option>
              ))}
            </optgroup>
            <optgroup label="Agents">
              {agents.map(({ key, name }) => (
                <option key={key} value={AGENT + key}>
                  {name}
                </option>
              ))}
              {agent !== null && !agents.some(({ key }) => key === agent) && (
                <option value={AGENT + agent}>{agent}</option>
              )}
            </optgroup>
          </Select>
        )}
      </Field>
      <Field name={`${path}.description`} label="What to do" className="sm:col-span-2">
        {(control) => (
          <Textarea
            {...control}
            dir="auto"
            rows={3}
            value={description}
            onChange={(event) => onChange({ description: event.target.value })}
          />
        )}
      </Field>
      {all.length > 1 && (
        <fieldset className="grid min-w-0 gap-1.5 sm:col-span-2">
          <legend className="mb-1.5 font-medium">Starts after</legend>
          {all.map(
            (other, index) =>
              other !== subtask && (
                <Checkbox
                  key={other.id}
                  label={`${index + 1}. ${other.title || "Untitled"}`}
                  checked={dependsOn.includes(other.id)}
                  onChange={(needed) => depend(other.id, needed)}
                  onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
                />
              ),
          )}
          {dependencyProblem && <p className="wrap-anywhere text-[13px] text-danger">{dependencyProblem}</p>}
        </fieldset>
      )}
    </div>
  );
}

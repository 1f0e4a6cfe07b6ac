/** The temporary agents that a subtask can go to. */
export const ROLES = {
  architect: {
    name: "Architect",
    focus: "the structure of a system, its boundaries, and the trade-offs between designs",
  },
  "backend-engineer": { name: "Backend engineer", focus: "services, APIs, storage and their speed" },
  "frontend-engineer": { name: "Frontend engineer", focus: "interfaces that work on any screen and for any user" },
  tester: { name: "Tester", focus: "writing tests, and finding the cases that others missed" },
  "documentation-writer": { name: "Documentation writer", focus: "clear manuals for users and for developers" },
  devops: { name: "DevOps engineer", focus: "builds, releases, and infrastructure kept as code" },
  "data-engineer": { name: "Data engineer", focus: "modelling data, and moving and reshaping it reliably" },
  "security-reviewer": { name: "Security reviewer", focus: "threats, the OWASP kinds of weakness, and their remedies" },
  "general-assistant": { name: "General assistant", focus: "research, analysis, writing and any other work" },
} as const;

export type ProjectRole = keyof typeof ROLES;

export const GENERAL_ROLE: ProjectRole = "general-assistant";

export function toRole(text: string | null | undefined): ProjectRole {
  const key = (text ?? "")
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");
  return Object.hasOwn(ROLES, key) ? (key as ProjectRole) : GENERAL_ROLE;
}

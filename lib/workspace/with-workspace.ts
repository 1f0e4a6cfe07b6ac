import type { Task } from "../agents/task.ts";
import type { Notice } from "../core/notices.ts";
import { DELEGATION_PURPOSE } from "../core/purposes.ts";
import { prepared } from "../db/prepared.ts";
import { db } from "../db/runtime.ts";
import { FILE_VIEW } from "../files/files.ts";
import { inTag } from "../memory/add-data.ts";
import type { Execution } from "../runs/execute/execute.ts";
import type { RunRow } from "../runs/store/rows.ts";
import { OLDEST_FIRST } from "./kept-files.ts";
import { ownAgentId } from "./own-agent-access.ts";
import { withFilesInReach, withKeptFiles } from "./with-kept-files.ts";

const FILES = { select: FILE_VIEW, orderBy: OLDEST_FIRST };

const PURPOSES = ["answer", "planning", "subtask", DELEGATION_PURPOSE];

const INTRO =
  "This conversation is in a folder, which is described below. Its files come with the first message. " +
  "Follow its instructions unless those conflict with the rules above.";

const FOLDER_CLOSED: Notice = {
  code: "folder_unavailable",
  message: "This chat's folder is no longer shared with you, so its instructions and files were not used.",
};

interface FolderRow {
  id: string;
  name: string;
  instructions: string;
  isOpen: boolean;
}

function withNotice(task: Task, notice: Notice): Task {
  return { ...task, notices: [...(task.notices ?? []), notice] };
}

async function withFolder(task: Task, { conversationId, purpose }: RunRow): Promise<Task> {
  // One query, since every answer makes it. The groups are those that the user is in now, and not when the run was queued.
  const [folder] = await prepared<FolderRow>(db())`
    SELECT f.id, f.name, f.instructions, (f."userId" = u.id OR f.groups && u.groups) AS "isOpen"
    FROM "Conversation" c JOIN "Folder" f ON f.id = c."folderId" JOIN "User" u ON u.id = c."userId"
    WHERE c.id = ${conversationId}`;
  if (!folder) return task;
  if (!folder.isOpen) return withNotice(task, FOLDER_CLOSED);
  const files = await db().file.findMany({ where: { folderId: folder.id }, ...FILES });
  // A delegate is told only its task. Its tools reach these files as they do the conversation's own.
  if (purpose === DELEGATION_PURPOSE) return withFilesInReach(task, files);
  if (files.length === 0 && !folder.instructions.trim()) return task;
  const told = { name: folder.name, instructions: folder.instructions, files: files.map(({ name }) => name) };
  const described = `${INTRO}\n${inTag("folder", told)}`;
  return withKeptFiles({ ...task, instructions: [task.instructions, described].filter(Boolean).join("\n\n") }, files);
}

/** Whether the user may still use the agent is asked before each call, so nothing of it reaches a model otherwise. */
async function withOwnAgent(task: Task, run: RunRow, { catalog }: Execution): Promise<Task> {
  const id = ownAgentId(catalog, run.agentKey);
  const agent = id && (await db().ownAgent.findUnique({ where: { id }, select: { tools: true, files: FILES } }));
  if (!agent) return task;
  const withFiles = withKeptFiles(task, agent.files);
  const closed = agent.tools.filter((tool) => !catalog.settings.ownAgentTools?.includes(tool));
  if (closed.length === 0) return withFiles;
  const message = `The agent answered without ${closed.join(", ")}, which members' agents may not use.`;
  return withNotice(withFiles, { code: "tools_unavailable", message });
}

/** Gives an answer, and those who work on it, what its conversation's folder holds, and what a member's agent holds. */
export async function withWorkspace(task: Task, run: RunRow, execution: Execution): Promise<Task> {
  const { root } = execution;
  if (root.purpose !== "answer" || root.spec.caller || !PURPOSES.includes(run.purpose)) return task;
  return withOwnAgent(execution.openingText ? task : await withFolder(task, run), run, execution);
}

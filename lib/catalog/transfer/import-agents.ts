import { type Author, audit } from "../../access/audit.ts";
import { type FieldIssue, SwitchboardError } from "../../core/errors.ts";
import { json } from "../../db/client.ts";
import { changeCatalog, loadCatalog } from "../catalog.ts";
import { saveEntry } from "../entries.ts";
import { readInChildProcess } from "../read-in-child-process.ts";
import { isEntered } from "./import-secrets.ts";
import { planImport } from "./plan-import.ts";
import type { Bundle, ImportPreview, ImportRequest } from "./shapes.ts";

async function bundleIn({ file }: ImportRequest): Promise<Bundle> {
  return JSON.parse(new TextDecoder().decode(await readInChildProcess({ kind: "agents", base64: file })));
}

export async function previewImport(request: ImportRequest): Promise<ImportPreview> {
  return planImport(await loadCatalog(), await bundleIn(request), request).preview;
}

/** What has to be settled before the import can go ahead. */
function openIssues(
  preview: ImportPreview,
  { models = {}, secrets = {}, acceptWarnings }: ImportRequest,
): FieldIssue[] {
  return [
    ...preview.problems.map((message) => ({ path: "file", message })),
    ...preview.missingModels
      .filter((key) => !Object.hasOwn(models, key) || preview.missingModels.includes(models[key] as string))
      .map((key) => ({ path: `models.${key}`, message: `Choose a model to use in place of "${key}".` })),
    ...preview.secrets
      .filter(({ id }) => !isEntered(secrets[id]))
      .map(({ id, label }) => ({ path: `secrets.${id}`, message: `Enter the ${label}.` })),
    ...(preview.warnings.length > 0 && !acceptWarnings
      ? [{ path: "acceptWarnings", message: `Confirm the wider access: ${preview.warnings.join(" ")}` }]
      : []),
  ];
}

/** Saves all of the file or none of it. */
export async function importAgents(author: Author, request: ImportRequest): Promise<ImportPreview> {
  const bundle = await bundleIn(request);
  return changeCatalog(async (catalog, tx) => {
    // `changeCatalog` has already raised the revision by one, for this change.
    if (request.revision !== undefined && request.revision !== catalog.revision - 1)
      throw new SwitchboardError("conflict", "The workspace has changed since the preview. Look it over again.");
    const { preview, saves, newVariables } = planImport(catalog, bundle, request);
    const details = openIssues(preview, request);
    if (details.length > 0)
      throw new SwitchboardError("invalid", details.map((issue) => issue.message).join(" "), { details });

    for (const { kind, key, body } of saves) await saveEntry({ author, catalog, tx }, kind, key, body);
    if (Object.keys(newVariables).length > 0) {
      const variables = { ...catalog.settings.variables, ...newVariables };
      await tx.workspace.updateMany({ data: { settings: json({ ...catalog.settings, variables }) } });
      await audit(tx, author, { action: "update", kind: "settings", subject: "workspace", fields: ["variables"] });
    }
    return preview;
  });
}

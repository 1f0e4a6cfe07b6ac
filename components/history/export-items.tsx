import { FileJson, FileText } from "lucide-react";
import type { ReactNode } from "react";
import { routeUrl } from "../api/client.ts";
import { MenuItem } from "../ui/menu.tsx";

export function ExportItems({ id }: { id: string }): ReactNode {
  function download(format: string): void {
    Object.assign(document.createElement("a"), {
      href: routeUrl("GET", "/conversations/{id}/export", { params: { id }, query: { format } }),
      download: "",
    }).click();
  }
  return (
    <>
      <MenuItem icon={FileText} onSelect={() => download("markdown")}>
        Export as Markdown
      </MenuItem>
      <MenuItem icon={FileJson} onSelect={() => download("json")}>
        Export as JSON
      </MenuItem>
    </>
  );
}

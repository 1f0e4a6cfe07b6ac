// Pure, so that the import form uses it too.
import type { HttpToolConfig } from "../http/http-tool.ts";
import type { OperationTool } from "./read-openapi.ts";

export interface ApiAccess {
  serverUrl: string;
  headers: Record<string, string>;
  allowPrivateNetwork?: boolean;
}

export function toHttpTool(path: string, tool: OperationTool, access: ApiAccess): HttpToolConfig & { kind: "http" } {
  const { headers: needed, contentType, ...config } = tool;
  const headers = Object.entries(access.headers).map(([name, value]) => {
    const scheme = needed.find((header) => header.name.toLowerCase() === name.toLowerCase())?.scheme;
    // People paste the bare token.
    return [name, scheme && !value.trim().includes(" ") ? `${scheme} ${value.trim()}` : value];
  });
  return {
    kind: "http",
    ...config,
    // Always the address that the admin saw: the document must not choose where the secrets go.
    url: access.serverUrl.trim().replace(/\/+$/, "") + path,
    headers: { ...(contentType && { "Content-Type": contentType }), ...Object.fromEntries(headers) },
    allowPrivateNetwork: access.allowPrivateNetwork,
  };
}

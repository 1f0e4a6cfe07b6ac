import { log } from "../../core/log.ts";

export interface Collector {
  url: string;
  json: boolean;
}

/** Where the standard variables say that spans go. A mistake in them is logged, and sends nothing anywhere. */
export function collectorOf(environment: Record<string, string | undefined>): Collector | undefined {
  const read = (name: string): string | undefined => environment[`OTEL_${name}`]?.trim() || undefined;
  const base = read("EXPORTER_OTLP_ENDPOINT");
  const url = read("EXPORTER_OTLP_TRACES_ENDPOINT") ?? (base && `${base.replace(/\/$/, "")}/v1/traces`);
  if (!url || read("SDK_DISABLED")?.toLowerCase() === "true" || read("TRACES_EXPORTER") === "none") return undefined;

  const protocol = read("EXPORTER_OTLP_TRACES_PROTOCOL") ?? read("EXPORTER_OTLP_PROTOCOL") ?? "http/protobuf";
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    log.warn("No spans are exported: the OTLP endpoint must be a full address that starts with http:// or https://");
  } else if (protocol !== "http/protobuf" && protocol !== "http/json") {
    log.warn(`No spans are exported: the OTLP protocol must be http/protobuf or http/json, not ${protocol}`);
  } else return { url, json: protocol === "http/json" };
  return undefined;
}

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../../../api/client.ts";
import { AddSample } from "../../../chat/add-sample.tsx";
import { RemoveSample } from "./remove-sample.tsx";

/** Offers the sample to a workspace with no agents of its own, and its removal to one that has it. */
export function SampleCard(): ReactNode {
  const { data } = useQuery({ queryKey: ["catalog", "sample"], queryFn: () => api.get("/sample-workspace") });
  if (!data?.installed && !data?.offered) return null;
  return (
    <section
      aria-label="Sample workspace"
      className="flex flex-wrap items-center gap-3 rounded-xl border border-dashed p-4"
    >
      <div className="min-w-0 flex-1 basis-64">
        <h2 className="font-medium">{data.installed ? "Sample workspace" : "See agents work together"}</h2>
        <p className="text-muted">
          A front desk with specialists for orders, billing and products, on a made-up shop's data.{" "}
          {data.installed ? "Removing it keeps your conversations." : "It also works without a model."}
        </p>
      </div>
      {data.installed ? <RemoveSample /> : <AddSample />}
    </section>
  );
}

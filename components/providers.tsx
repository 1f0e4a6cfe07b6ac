"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { isWorthRetrying } from "./api/request.ts";
import { Toaster } from "./ui/toast.tsx";

function createQueryClient(): QueryClient {
  // The server may be on this machine, so the browser's idea of being offline says nothing about it.
  const networkMode = "always";
  return new QueryClient({
    defaultOptions: {
      queries: { networkMode, staleTime: 5000, retry: (failures, error) => failures < 2 && isWorthRetrying(error) },
      mutations: { networkMode },
    },
  });
}

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  useEffect(() => void document.documentElement.toggleAttribute("data-ready", true), []);
  return (
    <QueryClientProvider client={client}>
      {children}
      <Toaster />
    </QueryClientProvider>
  );
}

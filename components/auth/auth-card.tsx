import type { ReactNode } from "react";
import { Logo } from "../ui/logo.tsx";

interface AuthCardProps {
  title: string;
  intro?: ReactNode;
  wide?: boolean;
  children?: ReactNode;
}

/** The frame of every page that stands outside the app proper. */
export function AuthCard({ title, intro, wide, children }: AuthCardProps): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center bg-panel px-4 py-[8vh]">
      <p className="mb-6 flex items-center gap-2.5 font-semibold text-base">
        <Logo /> Switchboard
      </p>
      <div className={`w-full rounded-2xl border bg-canvas p-6 shadow-xs sm:p-8 ${wide ? "max-w-xl" : "max-w-sm"}`}>
        <h1 className="font-semibold text-xl tracking-tight">{title}</h1>
        {intro && <p className="mt-1.5 text-muted leading-relaxed">{intro}</p>}
        {children && <div className="mt-6">{children}</div>}
      </div>
    </main>
  );
}

"use client";

import clsx from "clsx";
import { type ComponentProps, createContext, type ReactNode, use, useEffect, useId, useRef } from "react";
import { fieldIssues } from "../api/request.ts";
import { isComposing } from "./keys.ts";
import { Notice } from "./notice.tsx";
import { useHydrated } from "./use-hydrated.ts";

const ErrorContext = createContext<Error | null>(null);

interface FormProps extends Omit<ComponentProps<"form">, "onSubmit" | "ref"> {
  onSubmit(values: Record<string, string>): void;
  /** The last attempt's failure. Each `Field` shows the part that is about it, and `FormError` the rest. */
  error?: Error | null;
}

/** Keeps what was typed when a request fails, and is never submitted by the Enter of an input method. */
export function Form({ onSubmit, error = null, ...props }: FormProps): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const hydrated = useHydrated();
  useEffect(() => {
    if (error) form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [error]);
  return (
    <ErrorContext value={error}>
      <form
        ref={form}
        noValidate
        // Until the page's script has loaded, Enter must neither clear the form nor put a password in the address.
        method={hydrated ? "post" : "dialog"}
        onKeyDown={(event) => event.key === "Enter" && isComposing(event) && event.preventDefault()}
        onSubmit={(event) => {
          event.preventDefault();
          // React passes events up through portals, so a form in a dialog would also submit the one behind it.
          event.stopPropagation();
          onSubmit(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>);
        }}
        {...props}
      />
    </ErrorContext>
  );
}

function isAbout(path: string, name: string): boolean {
  return path === name || path.startsWith(`${name}.`);
}

/** Shows the form's error, unless all of it is beside the `fields` named here. */
export function FormError({ fields = [] }: { fields?: string[] }): ReactNode {
  const error = use(ErrorContext);
  const issues = fieldIssues(error);
  const shownBeside = issues.length > 0 && issues.every(({ path }) => fields.some((name) => isAbout(path, name)));
  return error && !shownBeside ? <Notice tone="danger">{error.message}</Notice> : null;
}

export interface ControlProps {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

interface FieldProps {
  /** The field's path in the request, as in `price.input`. */
  name: string;
  label: string;
  hint?: ReactNode;
  className?: string;
  children(control: ControlProps): ReactNode;
}

export function Field({ name, label, hint, className, children }: FieldProps): ReactNode {
  const id = useId();
  const problem = fieldIssues(use(ErrorContext)).find(({ path }) => isAbout(path, name))?.message;
  const note = problem ?? hint;
  return (
    <div className={clsx("grid min-w-0 content-start gap-1.5", className)}>
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({ id, name, "aria-invalid": Boolean(problem), "aria-describedby": note ? `${id}-note` : undefined })}
      {note && (
        <p id={`${id}-note`} className={clsx("text-[13px]", problem ? "text-danger" : "text-muted")}>
          {note}
        </p>
      )}
    </div>
  );
}

/** 16px on phones, below which iOS zooms in on a focused field. */
const CONTROL =
  "w-full min-w-0 rounded-lg border border-line-strong bg-raised px-3 text-base outline-offset-[-1px] disabled:opacity-60 aria-invalid:border-danger aria-invalid:outline-danger sm:text-sm";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input className={clsx(CONTROL, "h-9", className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea className={clsx(CONTROL, "py-2 leading-relaxed", className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return <select className={clsx(CONTROL, "h-9 truncate pr-8", className)} {...props} />;
}

export function TextField({
  name,
  label,
  hint,
  className,
  ...input
}: Omit<FieldProps, "children"> & ComponentProps<"input">): ReactNode {
  return <Field {...{ name, label, hint, className }}>{(control) => <Input {...control} {...input} />}</Field>;
}

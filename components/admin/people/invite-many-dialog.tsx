"use client";

import { useMutation } from "@tanstack/react-query";
import { Download, Upload } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { BYTE_ORDER_MARK, csvLines } from "@/lib/costs/reports/csv.ts";
import type { Invitations } from "@/lib/people/invitations/shapes.ts";
import { api } from "../../api/client.ts";
import { usePublicLink } from "../../data/overview.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { DialogButtons } from "../../ui/dialog-buttons.tsx";
import { FilePicker } from "../../ui/file-picker.tsx";
import { Field, Form, FormError, Textarea } from "../../ui/form.tsx";
import { saveFile } from "../../ui/save-file.ts";
import { base64Of } from "../base64-of.ts";
import { ListReview } from "./list-review.tsx";
import { countPeople } from "./words.ts";

function Invited({ invited, existing, mailed, onClose }: Invitations & { onClose(): void }): ReactNode {
  const publicLink = usePublicLink();
  const download = (): void => {
    const rows = invited.map(({ name, email, path = "" }) => [name, email, publicLink(path)]);
    saveFile("invitations.csv", BYTE_ORDER_MARK + csvLines([["Name", "Email", "Link"], ...rows]));
  };
  const next = mailed
    ? "Their invitations are on their way. One that cannot be delivered shows in the audit log."
    : "No mail is set up. Download their links now and pass each on privately: they work once, for 7 days.";
  const skipped = existing.length > 0 ? ` ${countPeople(existing.length)} had an account by now.` : "";
  return (
    <Dialog title={`${countPeople(invited.length)} invited`} description={next + skipped} onClose={onClose}>
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Done</Button>
        {!mailed && (
          <Button autoFocus variant="primary" icon={Download} onClick={download}>
            Download links
          </Button>
        )}
      </div>
    </Dialog>
  );
}

export function InviteManyDialog({ onClose }: { onClose(): void }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [list, setList] = useState("");
  const [done, setDone] = useState<Invitations>();
  const preview = useMutation({
    mutationFn: async (file: File | undefined) =>
      api.post("/invitation-previews", { body: file ? { list: await base64Of(file), encoding: "base64" } : { list } }),
  });
  if (done) return <Invited {...done} onClose={onClose} />;
  return (
    <Dialog wide title="Invite people from a list" onClose={onClose}>
      {preview.data ? (
        <ListReview {...preview.data} onBack={preview.reset} onInvited={setDone} />
      ) : (
        <Form onSubmit={() => preview.mutate(undefined)} error={preview.error} className="grid gap-4">
          <Field
            name="list"
            label="People"
            hint="Paste addresses, or cells from a spreadsheet with the headings Email, Name, Role and Groups. Only Email is needed."
          >
            {(control) => (
              <Textarea
                {...control}
                autoFocus
                rows={8}
                spellCheck={false}
                placeholder={"first@example.com\nA Name <second@example.com>"}
                value={list}
                onChange={(event) => setList(event.target.value)}
              />
            )}
          </Field>
          <FormError fields={["list"]} />
          <div className="flex flex-wrap justify-between gap-2">
            <Button icon={Upload} onClick={() => picker.current?.click()}>
              Choose a CSV file
            </Button>
            <FilePicker ref={picker} accept=".csv,.tsv,.txt" onFiles={([file]) => file && preview.mutate(file)} />
            <DialogButtons action="Review" busy={preview.isPending} onCancel={onClose} />
          </div>
        </Form>
      )}
    </Dialog>
  );
}

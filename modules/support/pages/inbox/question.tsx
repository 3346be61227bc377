import { type ReactNode, useState } from "react";
import { type ApiClient, Dialog, Form, TextField, useAction } from "../../../_ui/mod.ts";

export interface Asked {
  title: string;
  submit?: string;
  initial?: string;
  field: { label: string; hint?: string; maxLength?: number; type?: string };
  send(api: ApiClient, answer: string): unknown;
}

/** A dialog of one field. A refusal leaves it open, with what was typed. */
export function Question(
  { title, submit, initial = "", field, send, onClose }: Asked & { onClose(): void },
): ReactNode {
  const [answer, setAnswer] = useState(initial);
  const action = useAction(async (api) => await send(api, answer.trim()), { quiet: true, done: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <Form submit={submit} busy={action.busy} error={action.error} onCancel={onClose} onSubmit={action.run}>
        <TextField {...field} required pattern=".*\S.*" value={answer} onChange={setAnswer} />
      </Form>
    </Dialog>
  );
}

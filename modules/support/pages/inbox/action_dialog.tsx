import { type ReactNode, useState } from "react";
import { Dialog, Form, type JsonSchema, SchemaFields, useAction, useErrorText, useSession } from "../../../_ui/mod.ts";
import { type Failure, runAction } from "./changes.ts";
import { useInboxTexts } from "./ticket.ts";

/** An item of `GET /actions`. */
export interface ListedAction {
  id: string;
  label: string;
  module: string;
  params: JsonSchema;
}

/** Runs an action of any module, with a form made from its schema. */
export function ActionDialog({ ids, action, onDone, onClose }: {
  ids: number[];
  action: ListedAction;
  onDone(failures: Failure[]): void;
  onClose(): void;
}): ReactNode {
  const t = useInboxTexts();
  const { toast } = useSession();
  const describe = useErrorText();
  const [params, setParams] = useState<Record<string, unknown>>({});
  const { run, busy, error } = useAction((api) => runAction(api, ids, { action: action.id, params }, describe), {
    quiet: true,
    done(failures) {
      if (failures.length < ids.length) toast(t("done-for", { count: ids.length - failures.length }));
      onDone(failures);
      onClose();
    },
  });
  const nameOf = (name: string) =>
    name === "text" ? t("text") : name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
  return (
    <Dialog title={action.label} onClose={onClose}>
      <Form submit={t("apply-to", { count: ids.length })} busy={busy} error={error} onCancel={onClose} onSubmit={run}>
        <SchemaFields schema={action.params} nameOf={nameOf} value={params} onChange={setParams} />
        {action.id === "reply" && <p className="notice warning">{t("bulk-reply-warning")}</p>}
      </Form>
    </Dialog>
  );
}

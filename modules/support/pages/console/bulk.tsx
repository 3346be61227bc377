import { type ReactNode, useState } from "react";
import {
  Dialog,
  Form,
  type JsonSchema,
  Loaded,
  SchemaFields,
  Select,
  useAction,
  useList,
  useSession,
} from "../../../_ui/mod.ts";
import { useAgents, useDeskTexts } from "./desk.tsx";

/** The most that one request may name. */
const BATCH = 50;

export interface Outcome {
  id: number;
  ok: boolean;
  detail: string;
}

interface Change {
  ids: number[];
  action: string;
  params: Record<string, unknown>;
}

/** Runs an action on tickets, and passes on those that refused it. */
export function useBulk(done: (failures: Outcome[]) => void, quiet = false) {
  const t = useDeskTexts();
  const { toast } = useSession();
  return useAction(async (api, { ids, ...change }: Change) => {
    const outcomes: Outcome[] = [];
    for (let at = 0; at < ids.length; at += BATCH) {
      const body = { ...change, ids: ids.slice(at, at + BATCH) };
      // Earlier batches are done, so a later fault must leave only its own tickets to be tried again.
      const { items } = await api.post<{ items: Outcome[] }>("/tickets/bulk-action", body).catch((error) => {
        if (at === 0) throw error;
        return { items: body.ids.map((id) => ({ id, ok: false, detail: t("error-busy") })) };
      });
      outcomes.push(...items);
    }
    return outcomes;
  }, {
    quiet,
    done(outcomes) {
      const failures = outcomes.filter(({ ok }) => !ok);
      const count = outcomes.length - failures.length;
      if (count > 0) toast(t("bulk-done", { count }));
      done(failures);
    },
  });
}

/** Any action of any module, with a form made from its schema. */
export function BulkDialog(
  { ids, first, onDone, onClose }: { ids: number[]; first: string; onDone(failures: Outcome[]): void; onClose(): void },
): ReactNode {
  const t = useDeskTexts();
  const actions = useList<{ id: string; label: string; params: JsonSchema }>("/actions");
  const agents = useAgents();
  const [action, setAction] = useState(first);
  const [params, setParams] = useState<Change["params"]>({});
  const bulk = useBulk((failures) => (onDone(failures), onClose()), true);
  const nameOf = (name: string) =>
    [`param-${name}`, `priority-${name}`].map((key) => t(key)).find((text) => !text.endsWith(`-${name}`)) ?? name;
  const submit = () =>
    bulk.run({ ids, action, params: action === "assign" ? { assignee_id: null, ...params } : params });
  return (
    <Dialog title={t("bulk-title", { count: ids.length })} onClose={onClose}>
      <Loaded of={actions}>
        {(all) => (
          <Form submit={t("apply")} busy={bulk.busy} error={bulk.error} onCancel={onClose} onSubmit={submit}>
            <Select
              label={t("action")}
              options={all.map(({ id, label }) => ({ value: id, label }))}
              value={action}
              onChange={(chosen) => (setAction(chosen), setParams({}))}
            />
            {action === "assign"
              ? (
                <Select
                  label={t("assignee")}
                  options={[{ value: "", label: t("nobody") }, ...agents]}
                  value={`${params.assignee_id ?? ""}`}
                  onChange={(id) => setParams({ assignee_id: Number(id) || null })}
                />
              )
              : (
                <SchemaFields
                  key={action}
                  schema={all.find(({ id }) => id === action)?.params ?? {}}
                  nameOf={nameOf}
                  value={params}
                  onChange={setParams}
                />
              )}
            {action === "reply" && <p className="notice warning">{t("bulk-reply-warning")}</p>}
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}

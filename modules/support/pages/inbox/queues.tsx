import { type ReactNode, useState } from "react";
import { Button, Link, useAction, useCommands, useGet, useList, useLocation, useSession } from "../../../_ui/mod.ts";
import type { SavedView } from "../../core/saved_views.ts";
import { type Address, pathOfView, QUEUES } from "./address.ts";
import { Question } from "./question.tsx";
import { useInboxTexts } from "./ticket.ts";

const sameFilters = (a: object, b: object) => `${Object.entries(a).sort()}` === `${Object.entries(b).sort()}`;

/** The built-in queues, then the agent's saved views. */
export function Queues({ address }: { address: Address }): ReactNode {
  const t = useInboxTexts();
  const { toast } = useSession();
  const [, navigate] = useLocation();
  const counts = useGet<Record<string, number>>("/tickets/stats").data;
  const views = useList<SavedView>("/saved-views").data ?? [];
  const [naming, setNaming] = useState(false);
  const restore = useAction((api, { name, filters }: SavedView) => api.post("/saved-views", { name, filters }));
  const remove = useAction((api, { id }: SavedView) => api.delete(`/saved-views/${id}`), {
    done: (_, view) => toast(t("view-deleted"), { action: { label: t("undo"), run: () => restore.run(view) } }),
  });
  const filtered = Object.keys(address.filters).length > 0;
  const current = filtered ? views.find(({ filters }) => sameFilters(filters, address.saved)) : undefined;
  useCommands([
    ...QUEUES.map((view, at) => ({
      id: `queue-${view}`,
      label: t("show-queue", { name: t(`queue-${view}`) }),
      keys: `${at + 1}`,
      run: () => navigate(pathOfView({ view })),
    })),
    ...views.map(({ id, name, filters }) => ({
      id: `view-${id}`,
      label: t("show-queue", { name }),
      run: () => navigate(pathOfView(filters)),
    })),
    ...filtered ? [{ id: "save-view", label: t("save-view"), keys: "shift+v", run: () => setNaming(true) }] : [],
  ]);
  return (
    <nav className="inbox-queues" aria-label={t("queues")}>
      {QUEUES.map((view) => (
        <Link
          key={view}
          href={pathOfView({ view })}
          title={t(`queue-${view}-text`)}
          aria-current={!current && view === address.queue ? "true" : undefined}
        >
          <span className="grow">{t(`queue-${view}`)}</span>{" "}
          {Boolean(counts?.[view]) && (
            <span className={view === "overdue" ? "small text-danger" : "small"}>{counts?.[view]}</span>
          )}
        </Link>
      ))}
      {views.length > 0 && <h2 className="muted small">{t("saved-views")}</h2>}
      {views.map((view) => (
        <div key={view.id} className="inbox-view">
          <Link href={pathOfView(view.filters)} title={view.name} aria-current={view === current ? "true" : undefined}>
            <span className="truncate">{view.name}</span>
          </Link>
          <Button
            small
            tone="ghost"
            icon="close"
            label={t("delete-view", { name: view.name })}
            onClick={() => remove.run(view)}
          />
        </div>
      ))}
      {filtered && !current && (
        <Button small tone="ghost" icon="plus" onClick={() => setNaming(true)}>{t("save-view")}</Button>
      )}
      {naming && (
        <Question
          title={t("save-view")}
          field={{ label: t("view-name"), hint: t("view-name-hint"), maxLength: 60 }}
          send={(api, name) => api.post("/saved-views", { name, filters: address.saved })}
          onClose={() => setNaming(false)}
        />
      )}
    </nav>
  );
}

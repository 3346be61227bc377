// What "/" offers in a reply, and "@" in a note.
import { useList, useSession } from "../../../_ui/mod.ts";
import type { Step } from "../../core/macros.ts";
import type { AgentView } from "../../routes/agents.ts";
import type { DraftStore } from "./draft.ts";
import type { Suggestion } from "./editor.tsx";
import { toMarkup } from "./markup.ts";
import { useStaffTexts } from "./staff_texts.ts";
import { useThreadTexts } from "./texts.ts";

interface Macro {
  id: string;
  name: string;
  text: string;
  actions: Step[];
}

/** Nothing is fetched until it is `wanted`, since most tickets that are opened get neither. */
export function useMacros(ticket: number, store: DraftStore, wanted: boolean): Suggestion[] | undefined {
  const [t, common] = [useStaffTexts(), useThreadTexts()];
  const macros = useList<Macro>(wanted && "/macros", { query: { ticket_id: ticket } }).data;
  const acts = Boolean(macros?.some(({ actions }) => actions.length > 0));
  const agents = useList<AgentView>(acts && "/agents").data;
  const known = useList<{ id: string; label: string }>(acts && "/actions").data;
  function describe({ action, params: { tag, subject, priority, assignee_id } }: Step): string {
    const agent = agents?.find(({ id }) => id === assignee_id)?.name;
    return t("step", {
      action: action === "assign" && assignee_id === null ? "unassign" : action,
      value: `${tag ?? subject ?? agent ?? (priority ? common(`priority-${priority}`) : "…")}`,
      label: known?.find(({ id }) => id === action)?.label ?? "…",
    });
  }
  return macros?.map(({ name, text, actions: steps }) => {
    const actions = steps.map(describe);
    return {
      label: name,
      detail: text || actions.join(", "),
      preview: (
        <>
          <p className="thread-text">{text}</p>
          {actions.length > 0 && <p className="muted small">{t("macro-runs", { actions: actions.join(", ") })}</p>}
        </>
      ),
      take() {
        if (actions.length > 0) store.change({ macro: { name, wordless: !text, actions } });
        // It holds the customer's name and subject, which must not be read as marks.
        return toMarkup({ text, format: [] });
      },
    };
  });
}

export function useColleagues(store: DraftStore, wanted: boolean): Suggestion[] {
  const t = useStaffTexts();
  const { me } = useSession();
  const { data = [] } = useList<AgentView>(wanted && "/agents");
  return data.filter(({ id }) => id !== me.id).map(({ id, name, username, away }) => ({
    label: name,
    detail: [username && `@${username}`, away && t("away")].filter(Boolean).join(" · "),
    take() {
      const typed = `@${username ?? name}`;
      store.change({ mentions: [...store.now.mentions?.filter((other) => other.id !== id) ?? [], { id, typed }] });
      return `${toMarkup({ text: typed, format: [] })} `;
    },
  }));
}

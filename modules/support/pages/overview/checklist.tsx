import type { ReactNode } from "react";
import { Button, Card, Icon, useAction, useGet } from "../../../_ui/mod.ts";
import type { Progress } from "../../routes/first_run.ts";
import { useOverviewTexts } from "./texts.ts";

interface Step {
  name: string;
  done: boolean;
  advice: string;
  /** A path of the app, or a link into Telegram. */
  href?: string;
}

function useSteps({ bot_username, staff_chat: chat, has_ticket, has_colleague, has_hours }: Progress): Step[] {
  const t = useOverviewTexts();
  const inTelegram = (query = "") => bot_username ? `https://t.me/${bot_username}${query}` : undefined;
  const reachable = chat.state === "reachable";
  return [
    {
      name: "chat",
      done: reachable,
      advice: t(`step-chat-${chat.state}`),
      href: inTelegram("?startgroup=desk&admin=manage_topics+delete_messages"),
    },
    {
      name: "rights",
      done: reachable && chat.problems.length === 0,
      advice: reachable ? chat.problems.join(" ") : t("step-rights-advice"),
    },
    { name: "ticket", done: has_ticket, advice: t("step-ticket-advice"), href: inTelegram() },
    { name: "colleague", done: has_colleague, advice: t("step-colleague-advice"), href: "/admin/users" },
    { name: "hours", done: has_hours, advice: t("step-hours-advice"), href: "/admin/settings?group=hours" },
  ];
}

function Steps({ progress }: { progress: Progress }): ReactNode {
  const t = useOverviewTexts();
  const steps = useSteps(progress);
  const count = steps.filter(({ done }) => done).length;
  const dismiss = useAction((api) => api.put("/first-run", { dismissed: true }));
  const { state, forum } = progress.staff_chat;
  return (
    <Card
      title={count === steps.length ? t("checklist-done") : t("checklist", { count, total: steps.length })}
      actions={<Button small tone="ghost" busy={dismiss.busy} onClick={() => dismiss.run()}>{t("dismiss")}</Button>}
    >
      <ol className="overview-steps">
        {steps.map(({ name, done, advice, href }, at) => (
          <li key={name} className={done ? "done" : undefined}>
            <span className="overview-step-mark">
              {done ? <Icon name="check" size={14} /> : at + 1}
              {done && <span className="visually-hidden">{t("step-done")}</span>}
            </span>
            <div>
              <strong>{t(`step-${name}`)}</strong>
              {!done && <p className="muted">{advice}</p>}
              {name === "rights" && state === "reachable" && !forum && <p className="muted">{t("no-topics")}</p>}
            </div>
            {!done && href && (href.startsWith("/")
              ? <Button small href={href}>{t(`step-${name}-go`)}</Button>
              : <a className="button small" href={href} target="_blank" rel="noreferrer">{t(`step-${name}-go`)}</a>)}
          </li>
        ))}
      </ol>
    </Card>
  );
}

/** It is fetched again whenever the owner comes back to the tab, as from Telegram. */
export function Checklist(): ReactNode {
  const progress = useGet<{ progress: Progress | null }>("/first-run").data?.progress;
  return progress && <Steps progress={progress} />;
}

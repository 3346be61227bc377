import { type ReactNode, useRef, useState } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  ConfirmButton,
  Empty,
  Loaded,
  More,
  MoveButtons,
  moved,
  Page,
  useAction,
  useFormats,
  useGet,
  useList,
  useSession,
  useSpan,
} from "../../_ui/mod.ts";
import { labelIn, type RuleWithRuns, useRuleTexts, useRuleWords, type Vocabulary } from "./words.ts";

export default function Rules(): ReactNode {
  const t = useRuleTexts();
  const rules = useList<RuleWithRuns>("/rules");
  const vocabulary = useGet<Vocabulary>("/rules/schema");
  const writes = useSession().can("admin", "rules:write");
  const empty = (
    <Card>
      <Empty icon="rule" title={t("empty-title")} text={t("empty-text")} />
    </Card>
  );
  return (
    <Page
      title={t("title")}
      subtitle={t("subtitle")}
      actions={writes && <Button tone="primary" icon="plus" href="/admin/rules/new">{t("new")}</Button>}
    >
      <Loaded of={vocabulary}>
        {(vocabulary) => (
          <Loaded of={rules} empty={empty}>
            {(items) => <RuleList rules={items} {...{ vocabulary, writes }} />}
          </Loaded>
        )}
      </Loaded>
      <More of={rules} />
    </Page>
  );
}

interface Shared {
  vocabulary: Vocabulary;
  writes: boolean;
}

function RuleList({ rules, ...shared }: Shared & { rules: RuleWithRuns[] }): ReactNode {
  const t = useRuleTexts();
  const [move, setMove] = useState<{ ids: number[]; said: string }>();
  // Quick presses must reach the server in the order in which they were made.
  const last = useRef<Promise<unknown>>(Promise.resolve());
  const reorder = useAction((api, ids: number[]) =>
    last.current = last.current.catch(() => {}).then(() => api.post("/rules/reorder", { ids }))
  );
  const order = reorder.busy && move?.ids;
  const shown = order ? rules.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id)) : rules;
  function moveTo(from: number, to: number): void {
    const ids = moved(shown, from, to).map(({ id }) => id);
    setMove({ ids, said: t("moved-to", { name: shown[from]!.name, place: to + 1, count: ids.length }) });
    reorder.run(ids);
  }
  return (
    <>
      {shown.map((rule, at) => (
        <RuleCard key={rule.id} rule={rule} {...shared}>
          <MoveButtons at={at} count={shown.length} onMove={(to) => moveTo(at, to)} />
        </RuleCard>
      ))}
      <p className="visually-hidden" aria-live="polite">{move?.said}</p>
    </>
  );
}

function RuleCard(
  { rule, vocabulary, writes, children }: Shared & { rule: RuleWithRuns; children: ReactNode },
): ReactNode {
  const t = useRuleTexts();
  const span = useSpan();
  const words = useRuleWords(vocabulary);
  const format = useFormats();
  const { id, name, last_error: failure } = rule;
  const toggle = useAction((api, enabled: boolean) => api.patch(`/rules/${id}/enabled`, { enabled }));
  const remove = useAction((api) => api.delete(`/rules/${id}`), { success: t("deleted") });
  const trigger = labelIn(vocabulary.triggers, rule.trigger);
  const wait = rule.after_s &&
    t(rule.working_time ? "wait-working" : "wait", {
      trigger,
      span: span(rule.after_s, rule.working_time ? "hours" : "days"),
    });
  const summary = {
    when: [wait || trigger],
    if: rule.conditions.map((condition, at) =>
      at === 0 ? words.condition(condition) : t(`joined-${rule.match}`, { condition: words.condition(condition) })
    ),
    then: rule.actions.map(words.action),
  };
  return (
    <Card>
      <header className="row tight">
        <Checkbox
          toggle
          hideLabel
          label={t("enabled-named", { name })}
          disabled={!writes}
          value={rule.enabled}
          onChange={toggle.run}
        />
        <h2 className="grow breakable">{name}</h2>
        {writes && (
          <>
            {children}
            <Button small tone="ghost" icon="edit" label={t("edit")} href={`/admin/rules/${id}`} />
            <ConfirmButton
              small
              icon="delete"
              label={t("delete")}
              question={t("delete-question", { name })}
              onConfirm={remove.run}
            />
          </>
        )}
      </header>
      <dl className="rule-summary">
        {Object.entries(summary).map(([part, lines]) =>
          lines.length > 0 && (
            <div key={part}>
              <dt className="muted">{t(part)}</dt>
              {lines.map((line, at) => <dd key={at} className="breakable">{line}</dd>)}
            </div>
          )
        )}
      </dl>
      <div className="row">
        {!rule.enabled && <Badge tone="warning">{t("off")}</Badge>}
        <Badge>{t("runs", { count: rule.run_count })}</Badge>
        {rule.error_count > 0 && <Badge tone="danger">{t("errors", { count: rule.error_count })}</Badge>}
        {rule.cooldown_s > 0 && <Badge>{t("cooldown-of", { span: format.duration(rule.cooldown_s) })}</Badge>}
        {rule.last_run_at && (
          <span className="muted small">{t("last-run", { when: format.ago(rule.last_run_at) })}</span>
        )}
      </div>
      {failure && (
        <p className="notice danger small breakable">
          {t("last-error", {
            when: format.dateTime(failure.at),
            ticket: `${failure.ticket_id}`,
            action: labelIn(vocabulary.actions, failure.action),
            detail: failure.detail,
          })}
        </p>
      )}
    </Card>
  );
}

import type { ReactNode } from "react";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  ConfirmButton,
  Empty,
  Loaded,
  More,
  Page,
  useAction,
  useFormats,
  useGet,
  useList,
  useSession,
} from "../../_ui/mod.ts";
import { actionInWords, conditionInWords, labelIn, type RuleWithRuns, useRuleTexts, type Vocabulary } from "./words.ts";

export default function Rules(): ReactNode {
  const t = useRuleTexts();
  const rules = useList<RuleWithRuns>("/rules", { pollMs: 15_000 });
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
            {(items) => items.map((rule) => <RuleCard key={rule.id} {...{ rule, vocabulary, writes }} />)}
          </Loaded>
        )}
      </Loaded>
      <More of={rules} />
    </Page>
  );
}

function RuleCard(
  { rule, vocabulary, writes }: { rule: RuleWithRuns; vocabulary: Vocabulary; writes: boolean },
): ReactNode {
  const t = useRuleTexts();
  const format = useFormats();
  const { id, name, last_error: failure } = rule;
  const toggle = useAction((api, enabled: boolean) => api.patch(`/rules/${id}/enabled`, { enabled }));
  const remove = useAction((api) => api.delete(`/rules/${id}`), { success: t("deleted") });
  const summary = {
    when: [labelIn(vocabulary.triggers, rule.trigger)],
    if: rule.conditions.map((condition) => conditionInWords(t, vocabulary, condition)),
    then: rule.actions.map((action) => actionInWords(t, vocabulary, action)),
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

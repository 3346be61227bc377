import { type ReactNode, useId, useState } from "react";
import type * as z from "zod";
import { ApiError, Badge, Card, Form, Select, TextField, useAction, useList } from "../../_ui/mod.ts";
import type { verdictSchema } from "../dry_run.ts";
import type { Draft } from "../rule.ts";
import { labelIn, useRuleTexts, useRuleWords, type Vocabulary } from "./words.ts";

type Verdict = z.infer<typeof verdictSchema>;

/** A dry run of the rule as it stands in the form. */
export function Trial(
  { draft, vocabulary, onRefused }: { draft: Draft; vocabulary: Vocabulary; onRefused(error: ApiError): void },
): ReactNode {
  const t = useRuleTexts();
  const suggestions = useId();
  const recent = useList<{ id: number; subject: string }>("/tickets");
  const [input, setInput] = useState({ ticket: "", message_text: "", message_from: "customer", tag: "" });
  const [result, setResult] = useState<{ of: string; verdict: Verdict }>();
  const { trigger, after_s, working_time, match, conditions, actions } = draft;
  const { ticket, message_text, message_from, tag } = input;
  const body = {
    ...{ trigger, after_s, working_time, match, conditions, actions, message_from },
    ticket_id: Number(ticket),
    message_text: message_text || undefined,
    tag: tag || undefined,
  };
  const run = useAction((api, tried: typeof body) =>
    api.post<Verdict>("/rules/dry-run", tried).catch((error) => {
      if (error instanceof ApiError) onRefused(error);
      throw error;
    }), { quiet: true, done: (verdict, tried) => setResult({ of: JSON.stringify(tried), verdict }) });
  const bind = (name: keyof typeof input) => ({
    label: name === "ticket" ? t("ticket") : labelIn(vocabulary.fields, name),
    value: input[name],
    onChange: (value: string) => setInput({ ...input, [name]: value }),
  });
  const uses = (name: string) => conditions.some(({ field }) => field === name);
  const senders = ["customer", "staff"].map((value) => ({ value, label: labelIn(vocabulary.names, value) }));
  const inRule = Object.keys(run.fields).some((path) => /^(conditions|actions)\.\d/.test(path));
  return (
    <Card title={t("trial")}>
      <p className="muted small">{t("trial-hint")}</p>
      <Form
        submit={t("trial-run")}
        busy={run.busy}
        error={inRule ? t("fix-fields") : run.error}
        onSubmit={() => run.run(body)}
      >
        <TextField {...bind("ticket")} required type="number" min={1} list={suggestions} />
        <datalist id={suggestions}>
          {recent.data?.map(({ id, subject }) => <option key={id} value={id}>{subject}</option>)}
        </datalist>
        {uses("message_text") && <TextField {...bind("message_text")} hint={t("text-hint")} maxLength={4096} />}
        {uses("message_from") && <Select {...bind("message_from")} options={senders} />}
        {uses("tag") && <TextField {...bind("tag")} hint={t("tag-hint")} maxLength={32} />}
      </Form>
      <div className="stack rule-verdict" aria-live="polite">
        {result?.of === JSON.stringify(body) && <Outcome verdict={result.verdict} vocabulary={vocabulary} />}
      </div>
    </Card>
  );
}

function Outcome({ verdict, vocabulary }: { verdict: Verdict; vocabulary: Vocabulary }): ReactNode {
  const t = useRuleTexts();
  const words = useRuleWords(vocabulary);
  return (
    <>
      <p className={`notice ${verdict.matched ? "success" : "warning"}`}>
        {t(verdict.matched ? "would-run" : "would-not-run")}
      </p>
      {verdict.conditions.map((condition, at) => (
        <div key={at} className="row tight">
          <div className="grow breakable">
            {words.condition(condition)}
            <span className="muted small block">
              {t("actual", { value: words.value(condition.field, condition.actual) })}
            </span>
          </div>
          <Badge tone={condition.matched ? "success" : "danger"}>{t(condition.matched ? "met" : "not-met")}</Badge>
        </div>
      ))}
      {verdict.actions.map((action, at) => <p key={at} className="breakable">→ {words.action(action)}</p>)}
    </>
  );
}

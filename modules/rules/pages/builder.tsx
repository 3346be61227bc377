import { type ReactNode, useState } from "react";
import {
  ActionSteps,
  ApiError,
  blankStep,
  Card,
  Checkbox,
  Chips,
  DurationField,
  Form,
  Loaded,
  Page,
  type PageProps,
  Parts,
  Select,
  TextField,
  useAction,
  useGet,
  useLocation,
  useSession,
} from "../../_ui/mod.ts";
import type { Draft, Rule } from "../rule.ts";
import { blankCondition, ConditionFields } from "./condition.tsx";
import { Trial } from "./trial.tsx";
import { optionsOf, useRuleTexts, type Vocabulary } from "./words.ts";

const LIST = "/admin/rules";
const HAS_CONTROL = /^(name|trigger|after_s|cooldown_s|conditions\.\d+\..+|actions\.\d+\.(name|params(\.[^.]+)?))$/;

export default function Builder({ params: { id = "new" } }: PageProps): ReactNode {
  const t = useRuleTexts();
  const isNew = id === "new";
  const vocabulary = useGet<Vocabulary>("/rules/schema");
  const rule = useGet<Rule>(!isNew && `/rules/${encodeURIComponent(id)}`);
  return (
    <Page title={t(isNew ? "new" : "edit-title")} back={LIST}>
      <Loaded of={vocabulary}>
        {(vocabulary) =>
          isNew
            ? <Editor vocabulary={vocabulary} />
            : <Loaded of={rule}>{(rule) => <Editor {...{ vocabulary, rule }} />}</Loaded>}
      </Loaded>
    </Page>
  );
}

function draftOf({ triggers, actions: known }: Vocabulary, rule?: Rule): Draft {
  const { name = "", enabled = true, trigger = triggers[0]!.name, conditions = [], cooldown_s = 0 } = rule ?? {};
  const { match = "all", after_s = null, working_time = false, actions = [blankStep(known[0]!)] } = rule ?? {};
  return { name, enabled, trigger, after_s, working_time, match, conditions, cooldown_s, actions };
}

function Editor({ vocabulary, rule }: { vocabulary: Vocabulary; rule?: Rule }): ReactNode {
  const t = useRuleTexts();
  const { can } = useSession();
  const [, navigate] = useLocation();
  // Until the first edit the form follows the server, whose first answer may have come from the cache.
  const [edited, setEdited] = useState<Draft>();
  const draft = edited ?? draftOf(vocabulary, rule);
  const [errors, setErrors] = useState<Record<string, string>>({});
  const save = useAction(
    (api) =>
      (rule ? api.put(`/rules/${rule.id}`, draft) : api.post("/rules", draft)).catch((error) => {
        if (error instanceof ApiError) setErrors(error.fields);
        throw error;
      }),
    { quiet: true, success: t("saved"), done: () => navigate(LIST) },
  );
  function change(part: Partial<Draft>): void {
    setEdited({ ...draft, ...part });
    // They name rows by position, which an edit may change.
    setErrors({});
  }
  const errorsUnder = (prefix: string) =>
    Object.fromEntries(
      Object.entries(errors).filter(([path]) => path.startsWith(prefix)).map((
        [path, text],
      ) => [path.slice(prefix.length), text]),
    );
  const refused = Object.keys(save.fields);
  const shownAtFields = refused.length > 0 && refused.every((path) => HAS_CONTROL.test(path));
  const error = !shownAtFields ? save.error : refused.some((path) => errors[path]) ? t("fix-fields") : undefined;
  const { limits, fields, actions, triggers } = vocabulary;
  const isTimed = (trigger: string) => triggers.some(({ name, timed }) => name === trigger && timed);
  return (
    <div className="rule-builder">
      <Form busy={save.busy} error={error} onSubmit={save.run} onCancel={() => navigate(LIST)}>
        <Card>
          <TextField
            label={t("name")}
            required
            maxLength={100}
            error={errors.name}
            value={draft.name}
            onChange={(name) => change({ name })}
          />
          <Checkbox toggle label={t("enabled")} value={draft.enabled} onChange={(enabled) => change({ enabled })} />
        </Card>
        <Card title={t("when")}>
          <div className="columns">
            <Select
              label={t("trigger")}
              options={optionsOf(triggers)}
              error={errors.trigger}
              value={draft.trigger}
              onChange={(trigger) =>
                change({ trigger, ...!isTimed(trigger) && { after_s: null, working_time: false } })}
            />
            {isTimed(draft.trigger) && (
              <DurationField
                label={t("after")}
                required
                unit="seconds"
                usual="hours"
                largest={draft.working_time ? "hours" : "days"}
                error={errors.after_s && t("after-range")}
                value={draft.after_s}
                onChange={(after_s) => change({ after_s })}
              />
            )}
          </div>
          {isTimed(draft.trigger) && (
            <Checkbox
              toggle
              label={t("working-time")}
              hint={t("working-time-hint")}
              value={draft.working_time}
              onChange={(working_time) => change({ working_time })}
            />
          )}
          <DurationField
            label={t("cooldown")}
            hint={t("cooldown-hint")}
            unit="seconds"
            usual="minutes"
            error={errors.cooldown_s && t("cooldown-range")}
            value={draft.cooldown_s || null}
            onChange={(seconds) => change({ cooldown_s: seconds ?? 0 })}
          />
        </Card>
        <Card title={t("if")}>
          {draft.conditions.length === 0 && <p className="muted small">{t("no-conditions")}</p>}
          {draft.conditions.length > 1 && (
            <Chips
              label={t("match")}
              options={(["all", "any"] as const).map((value) => ({ value, label: t(`${value}-conditions`) }))}
              value={draft.match}
              onChange={(match) => change({ match })}
            />
          )}
          <Parts
            add={t("add-condition")}
            nameOf={(number) => t("condition-number", { number })}
            items={draft.conditions}
            most={limits.conditions}
            blank={() => blankCondition(fields[0]!)}
            onChange={(conditions) => change({ conditions })}
          >
            {(condition, at, onChange) => (
              <ConditionFields
                {...{ vocabulary, condition, onChange }}
                trigger={draft.trigger}
                errors={errorsUnder(`conditions.${at}.`)}
              />
            )}
          </Parts>
        </Card>
        <Card title={t("then")}>
          <ActionSteps
            kinds={actions}
            value={draft.actions}
            least={1}
            most={limits.actions}
            errors={errorsUnder("actions.")}
            onChange={(actions) => change({ actions })}
          />
        </Card>
      </Form>
      {can("admin", "tickets:read") && (
        <Trial
          {...{ draft, vocabulary }}
          onRefused={({ fields }) => setErrors(fields)}
        />
      )}
    </div>
  );
}

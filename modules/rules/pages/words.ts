import type * as z from "zod";
import type { Translate } from "../../../bot/mod.ts";
import {
  languageName,
  type Option,
  useChannelNames,
  useDeskNames,
  useSession,
  useStepInWords,
  useTexts,
} from "../../_ui/mod.ts";
import type { Condition, Draft, Rule } from "../rule.ts";
import type { runsSchema } from "../runs.ts";
import type { vocabularySchema } from "../vocabulary.ts";
import en from "./rules.en.ftl" with { type: "text" };
import ru from "./rules.ru.ftl" with { type: "text" };

export type Vocabulary = z.infer<typeof vocabularySchema>;
export type Field = Vocabulary["fields"][number];
export type RuleWithRuns = Rule & z.infer<typeof runsSchema>;
export type RuleAction = Draft["actions"][number];
type Named = { name: string; label: string }[];

export const useRuleTexts = (): Translate => useTexts({ en, ru });

/** A part whose module was switched off has no label, and shows its name. */
export const labelIn = (list: Named, name: string): string => list.find((each) => each.name === name)?.label ?? name;

export const optionsOf = (list: Named) => list.map(({ name, label }) => ({ value: name, label }));

const SLA_STATES = ["running", "warned", "breached", "met", "missed", "void"];

/** Words for the parts of a rule, with projects and people by name. */
export interface RuleWords {
  /** What a field can be, if that is known. */
  choicesOf(field: string): Option[] | undefined;
  value(field: string, value: unknown): string;
  condition(condition: Condition): string;
  action(action: RuleAction): string;
}

export function useRuleWords({ fields, operators, actions, names }: Vocabulary): RuleWords {
  const t = useRuleTexts();
  const { projects, agents } = useDeskNames();
  const { languages } = useSession().me;
  const channels = useChannelNames();
  const states = SLA_STATES.map((value) => ({ value, label: t(`sla-${value}`) }));
  const known: Record<string, Option[] | undefined> = {
    project: projects,
    channel: channels,
    assignee_id: agents,
    sla_state: states,
    next_sla_state: states,
    user_language: languages.map((value) => ({ value, label: languageName(value) })),
  };
  const choicesOf = (field: string) =>
    known[field] ??
      fields.find(({ name }) => name === field)?.choices?.map((value) => ({ value, label: labelIn(names, value) }));
  function value(field: string, given: unknown): string {
    if (Array.isArray(given) && given.length > 0) return given.map((each) => value(field, each)).join(", ");
    if (given == null || Array.isArray(given)) return t(field === "assignee_id" ? "nobody" : "nothing");
    const text = choicesOf(field)?.find((option) => option.value === `${given}`)?.label ?? given;
    return typeof text === "string" ? t("quoted", { text }) : `${text}`;
  }
  return {
    choicesOf,
    value,
    condition: (it) => `${labelIn(fields, it.field)} ${labelIn(operators, it.op)} ${value(it.field, it.value)}`,
    action: useStepInWords(actions),
  };
}

import type { Priority } from "./vocabulary.ts";

export interface Template {
  priority: Priority;
  tags: string[];
  /** 0 for no SLA. */
  slaMinutes: number;
  slaWarnMinutes?: number;
  /** Each one's text is `macro-<name>` in the language files. */
  macros: string[];
}

export const TEMPLATES = {
  support: {
    priority: "normal",
    tags: ["support"],
    slaMinutes: 240,
    slaWarnMinutes: 180,
    macros: ["hello", "details", "solved"],
  },
  feedback: { priority: "low", tags: ["feedback"], slaMinutes: 4320, slaWarnMinutes: 2880, macros: ["thanks"] },
  contact: {
    priority: "normal",
    tags: ["contact"],
    slaMinutes: 1440,
    slaWarnMinutes: 1080,
    macros: ["hello", "passed"],
  },
  billing: { priority: "high", tags: ["billing"], slaMinutes: 120, slaWarnMinutes: 90, macros: ["receipt", "refund"] },
  bugs: { priority: "normal", tags: ["bug"], slaMinutes: 480, slaWarnMinutes: 360, macros: ["steps", "fixed"] },
  vip: { priority: "high", tags: ["vip"], slaMinutes: 30, slaWarnMinutes: 15, macros: ["hello", "priority"] },
  community: {
    priority: "low",
    tags: ["community"],
    slaMinutes: 2880,
    slaWarnMinutes: 2160,
    macros: ["thanks", "rules"],
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;

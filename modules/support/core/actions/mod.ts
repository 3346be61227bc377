import type { BuiltInAction } from "./action.ts";
import { basicActions } from "./basic.ts";
import { correctionActions } from "./corrections.ts";
import { filingActions } from "./filing.ts";
import { macroActions } from "./macro.ts";
import { notifyActions } from "./notify.ts";
import { snoozeActions } from "./snooze.ts";

/** Every action of the desk's own, by name. */
export const builtInActions: Record<string, BuiltInAction> = {
  ...basicActions,
  ...filingActions,
  ...correctionActions,
  ...macroActions,
  ...snoozeActions,
  ...notifyActions,
};

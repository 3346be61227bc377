import type { BuiltInAction } from "./action.ts";
import { basicActions } from "./basic.ts";
import { notifyActions } from "./notify.ts";
import { snoozeActions } from "./snooze.ts";

/** Every action of the desk's own, by name. */
export const builtInActions: Record<string, BuiltInAction> = {
  ...basicActions,
  ...snoozeActions,
  ...notifyActions,
};

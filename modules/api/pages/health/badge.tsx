import type { ReactNode } from "react";
import { Badge } from "../../../_ui/mod.ts";
import { useHealth, useHealthTexts } from "./state.ts";

/** Red while the bot is degraded, and amber while it only has failed items. */
export default function HealthBadge(): ReactNode {
  const t = useHealthTexts();
  const { data } = useHealth();
  const count = data ? data.reasons.length + data.outbox.failed : 0;
  return count > 0 && (
    <Badge tone={data?.reasons.length ? "danger" : "warning"}>
      {count}
      <span className="visually-hidden">{` ${t("to-look-at")}`}</span>
    </Badge>
  );
}

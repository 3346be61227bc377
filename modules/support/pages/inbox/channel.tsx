import type { ReactNode } from "react";
import { Icon, useChannelLabel } from "../../../_ui/mod.ts";

const ICONS: Record<string, string> = { telegram: "send", web: "mobile", livechat: "globe", email: "mail" };

export function ChannelMark({ channel }: { channel: string }): ReactNode {
  const label = useChannelLabel(channel);
  return (
    <span className="inbox-line nowrap">
      <Icon name={ICONS[channel] ?? "chat"} size={14} />
      {label}
    </span>
  );
}

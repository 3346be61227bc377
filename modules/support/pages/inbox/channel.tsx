import type { ReactNode } from "react";
import { Icon, type Option, useList } from "../../../_ui/mod.ts";
import type { ChannelView } from "../../routes/channels.ts";

const ICONS: Record<string, string> = { telegram: "send", web: "mobile", livechat: "globe", email: "mail" };

export function useChannels(): Option[] {
  const { data = [] } = useList<ChannelView>("/channels");
  return data.map(({ id, name }) => ({ value: id, label: name }));
}

export function ChannelMark({ channel }: { channel: string }): ReactNode {
  const label = useChannels().find(({ value }) => value === channel)?.label ?? channel;
  return (
    <span className="inbox-line nowrap">
      <Icon name={ICONS[channel] ?? "chat"} size={14} />
      {label}
    </span>
  );
}

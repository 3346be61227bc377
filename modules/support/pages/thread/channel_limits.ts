import { useFormats, useList } from "../../../_ui/mod.ts";
import type { ChannelView } from "../../routes/channels.ts";
import { useStaffTexts } from "./staff_texts.ts";

/** Why a ticket's channel would refuse these files. A long text needs no check: the desk sends it in parts. */
export function useChannelRefusal(id: string, files: File[]): string | undefined {
  const t = useStaffTexts();
  const formats = useFormats();
  const { name: channel = id, max_file_size: max } =
    useList<ChannelView>("/channels").data?.find((each) => each.id === id) ?? {};
  const large = files.find(({ size }) => size > (max ?? Infinity));
  if (!large) return undefined;
  return max
    ? t("file-over-channel", { channel, name: large.name, max: formats.size(max) })
    : t("channel-no-files", { channel });
}

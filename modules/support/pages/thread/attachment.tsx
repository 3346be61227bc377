import { type ReactNode, useState } from "react";
import { Button, Icon, saveFile, useAction, useBlobUrl, useFormats } from "../../../_ui/mod.ts";
import type { ThreadEntry } from "./history.ts";
import { useThreadTexts } from "./texts.ts";

export const PICTURE = /^image\/(png|jpeg|gif|webp)$/;

/** A picture, or a file to download. Both are fetched with the viewer's credentials. */
export function Attachment({ file, kind }: { file: NonNullable<ThreadEntry["attachment"]>; kind: string }): ReactNode {
  const t = useThreadTexts();
  const formats = useFormats();
  const name = file.name ?? kind;
  const [broken, setBroken] = useState(false);
  const isPicture = !file.too_large && !broken && PICTURE.test(file.mime_type ?? "");
  const { url, error } = useBlobUrl(isPicture && file.url);
  const download = useAction((api) => saveFile(api, file.url, name));
  const label = t("download", { name });
  if (isPicture && !error) {
    return (
      <button
        type="button"
        className="thread-picture"
        aria-label={label}
        title={label}
        onClick={() => download.run()}
      >
        {url && <img src={url} alt={name} onError={() => setBroken(true)} />}
      </button>
    );
  }
  const details = [file.size !== null && formats.size(file.size), file.too_large && t("too-large")];
  return (
    <div className="thread-file row tight">
      <Icon name={file.too_large ? "alert" : "file"} size={22} />
      <span className="grow">
        <strong className="block truncate">{name}</strong>
        <span className="muted small">{details.filter(Boolean).join(" · ")}</span>
      </span>
      {!file.too_large && (
        <Button
          small
          icon="download"
          label={label}
          busy={download.busy}
          onClick={() => download.run()}
        />
      )}
    </div>
  );
}

// The files of a draft: picked, pasted or dropped.
import { type DOMAttributes, type ReactNode, useEffect, useRef, useState } from "react";
import { Button, Icon, useFormats } from "../../../_ui/mod.ts";
import { PICTURE } from "./attachment.tsx";
import { useThreadTexts } from "./texts.ts";

type Add = (files: File[]) => void;

/** Props for the element that takes pasted and dropped files. */
export function useFileTarget(add: Add): DOMAttributes<HTMLElement> & { "data-dropping"?: boolean } {
  const [dropping, setDropping] = useState<true>();
  return {
    "data-dropping": dropping,
    onPaste(event) {
      const { files, types } = event.clipboardData;
      // Office programs put a picture of the copied text beside it.
      if (files.length === 0 || (types.includes("text/html") && types.includes("text/plain"))) return;
      event.preventDefault();
      add([...files]);
    },
    onDragOver(event) {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      setDropping(true);
    },
    onDragLeave: () => setDropping(undefined),
    onDrop(event) {
      setDropping(undefined);
      if (event.dataTransfer.files.length === 0) return;
      event.preventDefault();
      add([...event.dataTransfer.files]);
    },
  };
}

export function AttachButton({ add, small }: { add: Add; small?: boolean }): ReactNode {
  const label = useThreadTexts()("attach");
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button small={small} tone="ghost" icon="attach" label={label} onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          add([...target.files ?? []]);
          // So that the same file can be picked again.
          target.value = "";
        }}
      />
    </>
  );
}

function Thumbnail({ file }: { file: File }): ReactNode {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const made = PICTURE.test(file.type) ? URL.createObjectURL(file) : undefined;
    setUrl(made);
    return () => void (made && URL.revokeObjectURL(made));
  }, [file]);
  return url ? <img src={url} alt="" /> : <Icon name="file" />;
}

export function PickedFiles(
  { files, locked, onChange }: { files: File[]; locked: boolean; onChange(files: File[]): void },
): ReactNode {
  const t = useThreadTexts();
  const formats = useFormats();
  return files.length > 0 && (
    <ul className="composer-files">
      {files.map((file, at) => (
        <li key={at}>
          <Thumbnail file={file} />
          <span className="truncate">{file.name}</span>
          <span className="muted nowrap">{formats.size(file.size)}</span>
          <Button
            small
            tone="ghost"
            icon="close"
            label={t("remove-file", { name: file.name })}
            disabled={locked}
            onClick={() => onChange(files.filter((other) => other !== file))}
          />
        </li>
      ))}
    </ul>
  );
}

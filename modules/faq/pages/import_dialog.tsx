import { type ReactNode, useRef, useState } from "react";
import { type ApiClient, Badge, Button, Dialog, Table, useAction, useErrorText } from "../../_ui/mod.ts";
import { useConsoleTexts } from "./console_texts.ts";

const MARKDOWN = /\.(md|markdown)$/i;
/** More than the longest article takes. */
const MAX_FILE_BYTES = 90_000;
const FILES_A_REQUEST = 10;

interface Outcome {
  name: string;
  result: "created" | "updated" | "failed";
  error: string | null;
}

/** Without the chosen folder's own name, so that a renamed copy updates the same articles. */
const nameOf = (file: File) => file.webkitRelativePath.replace(/^[^/]*\//, "") || file.name;
const isArticle = (file: File) => MARKDOWN.test(file.name) && !/(^|\/)\./.test(nameOf(file));

export function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const [t, describe] = [useConsoleTexts(), useErrorText()];
  const [total, setTotal] = useState<number>();
  const [outcomes, setOutcomes] = useState<Outcome[]>([]);
  const [folder, loose] = [useRef<HTMLInputElement>(null), useRef<HTMLInputElement>(null)];
  const report = (more: Outcome[]) => setOutcomes((before) => [...before, ...more]);
  const fail = (name: string, error: string) => report([{ name, result: "failed", error }]);

  async function send(api: ApiClient, batch: File[]): Promise<void> {
    const files: { name: string; text: string }[] = [];
    for (const file of batch) {
      const name = nameOf(file);
      if (file.size > MAX_FILE_BYTES) fail(name, t("import-too-large"));
      else await file.text().then((text) => files.push({ name, text }), () => fail(name, t("import-unreadable")));
    }
    if (files.length === 0) return;
    await api.post<{ files: Outcome[] }>("/articles/import", { files }).then(
      (answer) => report(answer.files),
      (error) => files.forEach(({ name }) => fail(name, describe(error))),
    );
  }
  const importing = useAction(async (api, files: File[]) => {
    for (let at = 0; at < files.length; at += FILES_A_REQUEST) await send(api, files.slice(at, at + FILES_A_REQUEST));
  });
  function onChange({ target }: { target: HTMLInputElement }): void {
    const files = [...target.files ?? []].filter(isArticle);
    target.value = "";
    setTotal(files.length);
    setOutcomes([]);
    importing.run(files);
  }
  const failedFirst = outcomes.toSorted((a, b) => Number(b.result === "failed") - Number(a.result === "failed"));
  return (
    <Dialog title={t("import-title")} wide onClose={onClose}>
      <p className="muted">{t("import-text")}</p>
      <div className="row">
        <Button tone="primary" icon="folder" busy={importing.busy} onClick={() => folder.current!.click()}>
          {t("choose-folder")}
        </Button>
        <Button icon="file" busy={importing.busy} onClick={() => loose.current!.click()}>{t("choose-files")}</Button>
      </div>
      <input ref={folder} type="file" hidden {...{ webkitdirectory: "" }} onChange={onChange} />
      <input ref={loose} type="file" hidden multiple accept=".md,.markdown" onChange={onChange} />
      {total !== undefined && (
        <p role="status">{total === 0 ? t("import-none") : t("import-progress", { done: outcomes.length, total })}</p>
      )}
      {outcomes.length > 0 && (
        <Table
          label={t("result")}
          rows={failedFirst.map((outcome, id) => ({ ...outcome, id }))}
          columns={[
            {
              title: t("file"),
              kind: "main",
              cell: ({ name, error }) => (
                <div className="faq-title">
                  {name}
                  <span className="text-danger small block">{error}</span>
                </div>
              ),
            },
            {
              title: t("result"),
              kind: "end",
              cell: ({ result }) => (
                <Badge tone={result === "failed" ? "danger" : "success"}>{t(`import-${result}`)}</Badge>
              ),
            },
          ]}
        />
      )}
    </Dialog>
  );
}

import type { DeskTx } from "./settings.ts";

/** Its module's text `action-<name>`, else the label that it was given. Only a transaction reaches those texts. */
export async function actionLabel(
  tx: DeskTx,
  { name, module, label = name }: { name: string; module: string; label?: string },
  language: string | undefined,
): Promise<string> {
  const key = `action-${name}`;
  const translated = (await (module === "support" ? tx : tx.of(module)).translator(language))(key);
  return translated === key ? label : translated;
}

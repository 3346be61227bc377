import { useState } from "react";
import * as ui from "../../../../modules/_ui/mod.ts";

const FRUIT = ["Apple", "Banana", "Cherry"].map((label) => ({ value: label.toLowerCase(), label }));

export default function KitPage() {
  const { toast } = ui.useSession();
  const pick = ui.usePick();
  const [fruit, setFruit] = useState("apple");
  const [tab, setTab] = useState("apple");
  const [dirty, setDirty] = useState(false);
  const [asking, setAsking] = useState(false);
  const me = ui.useGet<{ name: string }>("/me");
  const rename = ui.useAction((api) => api.patch("/me/settings", { language: "x".repeat(40) }), {
    optimistic: (patch) => patch.get<{ name: string }>("/me", (old) => ({ ...old, name: "Renamed" })),
  });
  const eat = () => (setFruit(""), toast("Eaten", { action: { label: "Undo", run: () => setFruit(fruit) } }));
  const choose = async () => setFruit(await pick({ title: "Which", options: FRUIT, allowCustom: true }) ?? fruit);
  ui.useCommands([
    { id: "eat", label: "Eat the fruit", keys: "e", run: eat },
    { id: "choose", label: "Choose a fruit", keys: "f", run: choose },
  ]);
  const box = <ui.ComboBox label="Fruit" value={fruit} options={FRUIT} onChange={setFruit} />;
  const items = [
    { label: "Ask", icon: "edit", onSelect: () => setAsking(true) },
    { label: "Eat", icon: "delete", shortcut: "e", danger: true, onSelect: eat },
  ];
  return (
    <ui.Page title="Kit" actions={<ui.Menu label="More" icon="more" items={items} />}>
      <ui.Tabs label="Kinds" value={tab} tabs={FRUIT} onChange={setTab} />
      <ui.Card>
        <p>Chosen: [{fruit}]</p>
        {asking ? <ui.Dialog title="Asking" onClose={() => setAsking(false)}>{box}</ui.Dialog> : box}
        <ui.Select label="Kind" value={tab} options={FRUIT} onChange={setTab} />
        <ui.Checkbox label="Ticked" value={!dirty} onChange={(ticked) => setDirty(!ticked)} />
        <ui.Checkbox label="Unticked" value={dirty} onChange={setDirty} />
        <ui.Switch label="Changed" checked={dirty} onChange={setDirty} />
        <ui.Button onClick={() => rename.run()}>Name: {me.data?.name}</ui.Button>
      </ui.Card>
      <ui.SaveBar dirty={dirty} onSave={() => setDirty(false)} onDiscard={() => setDirty(false)} />
    </ui.Page>
  );
}

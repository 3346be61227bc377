import type { KVReader } from "../../kv/types.ts";
import { bindingOf } from "../engine/binding.ts";
import { createModuleContext } from "../engine/scope.ts";

/** Whether some module's `essentialIn` claims the group, as the support desk does its staff chats. */
export async function isWorkplace(source: KVReader, chatId: number): Promise<boolean> {
  const { work } = bindingOf(source);
  const claims = work.engine.registry.modules.map((module) =>
    Promise.resolve(module.essentialIn?.(createModuleContext(work, module.name), chatId))
  );
  return (await Promise.all(claims)).includes(true);
}

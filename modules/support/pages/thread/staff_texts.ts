import type { Translate } from "../../../../bot/mod.ts";
import { useTexts } from "../../../_ui/mod.ts";
import en from "./staff.en.ftl" with { type: "text" };
import ru from "./staff.ru.ftl" with { type: "text" };

export const useStaffTexts = (): Translate => useTexts({ en, ru });

import { useTexts } from "../../../_ui/mod.ts";
import en from "./setup.en.ftl" with { type: "text" };
import ru from "./setup.ru.ftl" with { type: "text" };

export const SLUG_PATTERN = "[a-z0-9][a-z0-9_\\-]{0,31}";

export const useSetupTexts = () => useTexts({ en, ru });

import { useTexts } from "../../../_ui/mod.ts";
import en from "./overview.en.ftl" with { type: "text" };
import ru from "./overview.ru.ftl" with { type: "text" };

export const useOverviewTexts = () => useTexts({ en, ru });

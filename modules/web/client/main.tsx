import { createRoot } from "react-dom/client";
import { guardHistory } from "../../_ui/mod.ts";
import { App } from "./app.tsx";
import { lazyPages, type PageLoaders } from "./pages.tsx";
import { connectTelegram } from "./telegram.ts";
import { followTheme } from "./theme.ts";

/** The build calls this with a loader for every module's pages. */
export function start(loaders: PageLoaders): void {
  followTheme();
  guardHistory();
  createRoot(document.getElementById("root")!).render(
    <App components={lazyPages(loaders)} telegram={connectTelegram()} />,
  );
}

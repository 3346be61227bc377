import { delimiter, join } from "node:path";
import type { Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const STEP_TIMEOUT_MS = 30_000;
const FEATURES_OFF = [
  // Each window would render its own toolbar in further processes, which takes seconds.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  // Playwright turns these off with the same flag, of which only the last counts.
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding",
  "HttpsFirstBalancedModeAutoEnable,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect",
  "LensOverlay,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch",
].join();

function isFile(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

function findChromium(): string | undefined {
  const chosen = Deno.env.get("CHROMIUM_PATH");
  if (chosen) return chosen;
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isFile);
}

/**
 * A test with a fresh Chromium page; an uncaught error in the page fails it.
 * Without Chromium it is skipped, except under CI=true, where it fails.
 */
export function browserTest(name: string, fn: (page: Page, t: Deno.TestContext) => Promise<void>): void {
  const executablePath = findChromium();
  Deno.test({
    name,
    ignore: !executablePath && Deno.env.get("CI") !== "true",
    // Playwright leaves timers and pipes of its own behind.
    sanitizeOps: false,
    sanitizeResources: false,
    async fn(t) {
      if (!executablePath) throw new Error("CI=true requires Chromium: put it on PATH or set CHROMIUM_PATH.");
      const { chromium } = await import("playwright-core");
      const browser = await chromium.launch({
        executablePath,
        args: [
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-gpu",
          `--disable-features=${FEATURES_OFF}`,
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        ],
      });
      try {
        const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
        page.setDefaultTimeout(STEP_TIMEOUT_MS);
        const errors: Error[] = [];
        page.on("pageerror", (error) => errors.push(error));
        await fn(page, t);
        if (errors.length > 0) throw new AggregateError(errors, `The page threw: ${errors.join("; ")}`);
      } finally {
        await browser.close();
      }
    },
  });
}

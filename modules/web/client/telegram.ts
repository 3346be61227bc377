// The part of Telegram's Mini App protocol that the app needs. Telegram's own script is on a CDN, which the CSP forbids.
import { tabStorage } from "./storage.ts";

type Data = Record<string, unknown>;

interface Host {
  TelegramWebviewProxy?: { postEvent(type: string, data: string): void };
  Telegram?: { WebView: { receiveEvent(type: string, data: Data): void } };
  TelegramGameProxy?: { receiveEvent(type: string, data: Data): void };
}

/** The first version with a back button. */
const OLDEST = [6, 1] as const;
/** The first major version that saves a file on request. */
const DOWNLOADS_SINCE = 8;
const THEME = {
  "--bg": "secondary_bg_color",
  "--surface": "bg_color",
  "--text": "text_color",
  "--accent": "button_color",
  "--on-accent": "button_text_color",
};

export interface Telegram {
  initData: string;
  tooOld: boolean;
  /** Shows Telegram's back button while there is something for it to do. */
  setBack(action: (() => void) | undefined): void;
  /** Telegram's frames and web views block a page's own downloads. Unset where neither holds the page. */
  download?(url: string, name: string): void;
}

/** `undefined` outside Telegram. */
export function connectTelegram(): Telegram | undefined {
  const fresh = location.hash.includes("tgWebApp") ? location.hash.slice(1) : undefined;
  if (fresh) {
    tabStorage.set("launch", fresh);
    // It is a credential, and must not be copied along with the address.
    history.replaceState(null, "", location.pathname + location.search);
  }
  const stored = fresh ?? tabStorage.get("launch");
  if (!stored) return undefined;
  const launch = new URLSearchParams(stored);
  const [major = 0, minor = 0] = (launch.get("tgWebAppVersion") ?? OLDEST.join(".")).split(".").map(Number);

  const host = globalThis as Host;
  let goBack: (() => void) | undefined;
  function post(eventType: string, eventData: Data = {}): void {
    if (host.TelegramWebviewProxy) host.TelegramWebviewProxy.postEvent(eventType, JSON.stringify(eventData));
    else if (parent !== self) parent.postMessage(JSON.stringify({ eventType, eventData }), "*");
  }
  function receiveEvent(type: string, data: Data): void {
    if (type === "back_button_pressed") goBack?.();
    else if (type === "theme_changed") applyTheme(data.theme_params as Data);
    else if (type === "safe_area_changed") applyInsets("--inset", data);
    else if (type === "content_safe_area_changed") applyInsets("--content-inset", data);
  }
  function download(url: string, name: string): void {
    if (major < DOWNLOADS_SINCE) post("web_app_open_link", { url });
    else post("web_app_request_file_download", { url, file_name: name.replace(/[\\/\p{Cc}]/gu, "_") });
  }
  host.Telegram = { WebView: { receiveEvent } };
  host.TelegramGameProxy = { receiveEvent };
  addEventListener("message", ({ source, data }: MessageEvent) => {
    const { eventType, eventData = {} } = source === parent ? parseJson(data) : {} as Data;
    if (typeof eventType === "string") receiveEvent(eventType, eventData as Data);
  });

  applyTheme(parseJson(launch.get("tgWebAppThemeParams")));
  for (const type of ["ready", "expand", "request_theme", "request_safe_area", "request_content_safe_area"]) {
    post(`web_app_${type}`);
  }
  return {
    initData: launch.get("tgWebAppData") ?? "",
    tooOld: major < OLDEST[0] || (major === OLDEST[0] && minor < OLDEST[1]),
    download: host.TelegramWebviewProxy || parent !== self ? download : undefined,
    setBack(action) {
      goBack = action;
      post("web_app_setup_back_button", { is_visible: action !== undefined });
    },
  };
}

function parseJson(text: unknown): Data {
  try {
    return JSON.parse(`${text}`) ?? {};
  } catch {
    return {};
  }
}

function applyTheme(theme: Data = {}): void {
  const { style } = document.documentElement;
  const colour = (name: string) => /^#[0-9a-f]{6}$/i.exec(`${theme[name]}`)?.[0];
  const background = colour("bg_color");
  if (!background) return;
  for (const [variable, name] of Object.entries(THEME)) style.setProperty(variable, colour(name) ?? null);
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => parseInt(background.slice(at, at + 2), 16));
  style.colorScheme = 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? "dark" : "light";
}

function applyInsets(prefix: string, insets: Data): void {
  for (const side of ["top", "bottom", "left", "right"]) {
    document.documentElement.style.setProperty(`${prefix}-${side}`, `${Number(insets[side]) || 0}px`);
  }
}

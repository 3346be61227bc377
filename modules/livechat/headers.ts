import { type ChatSettings, sitesOf } from "./settings.ts";

/** The headers of the chat page, which runs only its own scripts and is framed only by the listed sites. */
export function pageHeaders({ sites }: ChatSettings): Record<string, string> {
  const listed = sitesOf(sites);
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    "img-src 'self' blob: data:",
    "media-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
    // A `*` in the header would still shut out a page opened from a file.
    ...listed.includes("*") ? [] : [["frame-ancestors 'self'", ...listed].join(" ")],
  ];
  return {
    "content-security-policy": policy.join("; "),
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "permissions-policy": "camera=(), microphone=(), geolocation=()",
  };
}

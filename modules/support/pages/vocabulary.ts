// The server's own cannot be imported: only types pass to the browser.
export const GENERAL = "general";

/** The tags in what someone typed, each once. */
export const tagsIn = (text: string) => [...new Set(text.toLowerCase().split(/[\s,#]+/).filter(Boolean))];

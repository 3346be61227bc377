/** The tags in what someone typed, each once. */
export const tagsIn = (text: string) => [...new Set(text.toLowerCase().split(/[\s,#]+/).filter(Boolean))];

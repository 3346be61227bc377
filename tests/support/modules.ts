/** A public command. */
export const command = (name, handler = () => {}, rest = {}) => ({
  name,
  visibility: "public",
  description: `Run ${name}`,
  handler,
  ...rest,
});

/** A module named `demo` with these handlers as commands. */
export const demo = (handlers, rest = {}) => ({
  name: "demo",
  commands: Object.entries(handlers).map(([name, handler]) => command(name, handler)),
  ...rest,
});

export const texts = (messages) => messages.map((message) => message.text);

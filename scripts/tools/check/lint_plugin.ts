const GLOBAL_OBJECTS = ["globalThis", "self", "window"];

/** True for `settings.Deno` and `{ Deno: 1 }`, which only share the global's name. */
function isPropertyName(node: Deno.lint.Identifier): boolean {
  const { parent } = node;
  if (parent.type === "MemberExpression" && !parent.computed && parent.property === node) {
    return !(parent.object.type === "Identifier" && GLOBAL_OBJECTS.includes(parent.object.name));
  }
  return parent.type === "Property" && parent.parent.type === "ObjectExpression" && !parent.computed &&
    !parent.shorthand && parent.key === node;
}

const create: Deno.lint.Rule["create"] = (context) => ({
  Identifier(node) {
    if (node.name === "Deno" && !isPropertyName(node)) context.report({ node, message: "uses the Deno global" });
  },
});

export default { name: "switchboard", rules: { "no-deno-global": { create } } } satisfies Deno.lint.Plugin;

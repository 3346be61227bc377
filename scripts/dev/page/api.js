async function request(path, init) {
  const response = await fetch(path, init).catch(() => {
    throw new Error("The dev server is not answering. Run `deno task dev` again.");
  });
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

export const loadState = (userId) => request(userId ? `/state?user=${userId}` : "/state");

export function act(action) {
  return request("/actions", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(action),
  });
}

export function upload(file, action) {
  const body = new FormData();
  body.set("file", file);
  body.set("action", JSON.stringify(action));
  return request("/files", { method: "POST", body });
}

/** Waits for something that another process or a real timer brings about. The limit only ends a test that is stuck. */
export async function until(condition, what = `${condition}`, limitMs = 60_000) {
  const giveUpAt = Date.now() + limitMs;
  for (;;) {
    const result = await condition();
    if (result) return result;
    if (Date.now() > giveUpAt) throw new Error(`gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}

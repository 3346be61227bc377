// The sound and the desktop notice. The choices are this browser's own, and its tabs share them.
const NOTES_HZ = [660, 880];
const NOTE_SECONDS = 0.14;

export type Alert = "sound" | "desktop";

/** Some frames forbid storage, and then both stay off. */
function stored(name: string, value?: string): string | null {
  const key = `${document.baseURI}alerts/${name}`;
  try {
    if (value !== undefined) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export const canNotify = () => "Notification" in globalThis && Notification.permission === "granted";
export const isOn = (alert: Alert) => stored(alert) === "on" && (alert === "sound" || canNotify());
export const turn = (alert: Alert, on: boolean) => void stored(alert, on ? "on" : "off");

export function chime(): void {
  const audio = new AudioContext();
  for (const [index, frequency] of NOTES_HZ.entries()) {
    const start = audio.currentTime + index * NOTE_SECONDS;
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.15, start).exponentialRampToValueAtTime(0.001, start + 2 * NOTE_SECONDS);
    const note = new OscillatorNode(audio, { frequency });
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + 2 * NOTE_SECONDS);
  }
  setTimeout(() => audio.close(), 1000);
}

/** Runs `act` in the first tab to learn of a message from this time. */
async function once(alert: Alert, at: string, act: () => void): Promise<void> {
  function attempt(): void {
    if (!isOn(alert) || (stored(`${alert}/last`) ?? "") >= at) return;
    stored(`${alert}/last`, at);
    act();
  }
  // Locks need https.
  await (navigator.locks ? navigator.locks.request("alerts", attempt) : attempt());
}

export async function announce(message: { at: string; title: string; body: string; open(): void }): Promise<void> {
  // A tab that nobody has touched may not make a sound, so it leaves that to another.
  if (navigator.userActivation?.hasBeenActive ?? true) await once("sound", message.at, chime);
  await once("desktop", message.at, () => {
    if (document.hasFocus()) return;
    const notice = new Notification(message.title, { body: message.body });
    notice.onclick = () => (focus(), message.open(), notice.close());
  });
}

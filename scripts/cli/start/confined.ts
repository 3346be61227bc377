import "../../../main.ts";
import { onStopSignal } from "../../support/signals.ts";

// Ctrl-C and systemd signal both this process and its launcher, which passes the signal on. The second one must not
// cut short the orderly stop that the first began.
onStopSignal(() => {});

// The launcher holds the other end. If it is killed outright, no bot may stay behind on the port.
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit(1);

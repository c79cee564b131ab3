// Keeps the console connected, and knows when it is not.

import { Refusal, explain, getCaller, readOverviews } from "./api.js";
import { askToSignIn, showSignedIn } from "./session.js";

/** The service sends something every two seconds. */
const SILENCE_MS = 6000;
const RETRY_MS = 1000;

/**
 * Runs for as long as the page does. Each overview is whole, so the first one after a reconnect
 * brings whatever was missed.
 *
 * @param {(overview: Overview, caller: Caller) => void} receive
 * @param {(why: string) => void} lose
 */
export async function stayConnected(receive, lose) {
  for (;;) {
    const attempt = new AbortController();
    const giveUp = () => {
      lose("The service has stopped answering.");
      attempt.abort();
    };
    let watchdog = setTimeout(giveUp, SILENCE_MS);
    const began = performance.now();
    try {
      const caller = await getCaller();
      showSignedIn(caller);
      await readOverviews(attempt.signal, (overview) => {
        clearTimeout(watchdog);
        watchdog = setTimeout(giveUp, SILENCE_MS);
        receive(overview, caller);
      });
      throw new Error("The stream has ended.");
    } catch (fault) {
      // A stream that has run for a while gets one try at once: its token may just have expired.
      if (attempt.signal.aborted || performance.now() - began < SILENCE_MS) {
        lose(explain(fault));
        if (fault instanceof Refusal && [401, 403].includes(fault.status)) {
          askToSignIn(fault.message).catch(() => lose(explain(undefined)));
        }
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    } finally {
      clearTimeout(watchdog);
      attempt.abort();
    }
  }
}

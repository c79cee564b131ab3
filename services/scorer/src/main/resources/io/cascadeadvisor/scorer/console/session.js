// Signing in: with a token that the operator pastes, or at an OIDC provider by the authorization
// code flow with PKCE (RFC 7636). Credentials last as long as the tab, and never enter a URL.

import { fill, part, typed } from "./dom.js";

const CREDENTIALS = "advisor.credentials";
const PENDING = "advisor.pending";
const RENEW_AHEAD_MS = 30_000;
const HOME = location.origin + location.pathname;

const dialog = typed("sign-in", HTMLDialogElement);
/** @type {Promise<void> | undefined} */
let renewal;
let providerFault = "";

/** @returns {Credentials | null} */
function held() {
  return JSON.parse(sessionStorage.getItem(CREDENTIALS) ?? "null");
}

/** @param {Credentials} credentials */
function hold(credentials) {
  sessionStorage.setItem(CREDENTIALS, JSON.stringify(credentials));
}

/** @returns {Promise<SignIn>} */
async function settings() {
  return (await fetch("sign-in")).json();
}

/** The token to send, if there is one, renewed first if it is about to expire. */
export async function token() {
  const { refresh, expiresMs = Infinity } = held() ?? {};
  if (refresh && expiresMs - Date.now() < RENEW_AHEAD_MS) {
    renewal ??= redeem({ grant_type: "refresh_token", refresh_token: refresh }).finally(() => {
      renewal = undefined;
    });
    await renewal;
  }
  return held()?.access;
}

/** @param {Record<string, string>} grant */
async function redeem(grant) {
  try {
    const { endpoints, clientId = "" } = await settings();
    if (!endpoints) throw new Error("it does not answer");
    const response = await fetch(endpoints.token, {
      method: "POST",
      body: new URLSearchParams({ ...grant, client_id: clientId }),
      signal: AbortSignal.timeout(4000),
    });
    /** @type {{access_token?: string, refresh_token?: string, expires_in?: number, error?: string}} */
    const answer = await response.json();
    if (!answer.access_token) throw new Error(answer.error);
    hold({
      access: answer.access_token,
      refresh: answer.refresh_token ?? grant.refresh_token,
      expiresMs: answer.expires_in ? Date.now() + 1000 * answer.expires_in : undefined,
    });
    providerFault = "";
  } catch (fault) {
    providerFault = `The provider gave no token (${fault instanceof Error ? fault.message : fault}).`;
  }
}

/** @param {ArrayBuffer | Uint8Array} bytes */
function base64Url(bytes) {
  const text = btoa(String.fromCharCode(...new Uint8Array(bytes)));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function goToProvider() {
  const { endpoints, clientId = "", scope = "" } = await settings();
  if (!endpoints || !isSecureContext) {
    const why = endpoints ? "This needs the console to be served over HTTPS." : "The provider does not answer.";
    fill(part("sign-in-reason"), why);
    return;
  }
  const random = () => base64Url(crypto.getRandomValues(new Uint8Array(32)));
  const [verifier, state] = [random(), random()];
  sessionStorage.setItem(PENDING, JSON.stringify({ verifier, state }));
  const url = new URL(endpoints.authorization);
  const query = {
    response_type: "code",
    client_id: clientId,
    redirect_uri: HOME,
    scope,
    state,
    code_challenge: base64Url(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(verifier))),
    code_challenge_method: "S256",
  };
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  location.assign(url);
}

/** Finishes a sign-in from which the browser has just come back, and wires the dialog. */
export async function startSession() {
  const query = new URLSearchParams(location.search);
  /** @type {{verifier: string, state: string} | null} */
  const pending = JSON.parse(sessionStorage.getItem(PENDING) ?? "null");
  if (pending && query.get("state") === pending.state) {
    sessionStorage.removeItem(PENDING);
    history.replaceState(null, "", HOME);
    const code = query.get("code");
    if (code) {
      await redeem({ grant_type: "authorization_code", code, code_verifier: pending.verifier, redirect_uri: HOME });
    } else {
      providerFault = `The provider refused (${query.get("error")}).`;
    }
  }
  part("provider").addEventListener("click", goToProvider);
  part("token-form").addEventListener("submit", (event) => {
    event.preventDefault();
    hold({ access: typed("token", HTMLInputElement).value.trim() });
    location.reload();
  });
  part("sign-out").addEventListener("click", () => {
    sessionStorage.removeItem(CREDENTIALS);
    location.reload();
  });
}

/** @param {string} refusal what the service said of the token */
export async function askToSignIn(refusal) {
  fill(part("sign-in-reason"), providerFault || (held() ? refusal : "Outage data is sensitive."));
  if (!dialog.open) {
    dialog.showModal();
    part("provider").hidden = !(await settings()).clientId;
  }
}

/** @param {Caller} caller */
export function showSignedIn(caller) {
  dialog.close();
  fill(part("caller"), caller.verified && caller.name);
  part("sign-out").hidden = !held();
}

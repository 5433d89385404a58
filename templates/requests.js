// Asks the server for something without leaving the page, so that a failure loses nothing.

/** After this long, the student is told that the server is slow. */
const SLOW_MS = 2500;
/** A little longer than the server's own limit, so that its reply can still arrive. */
const PATIENCE_MS = 22000;

/** Its message says what went wrong, in words that can follow a colon. */
class RequestFailure extends Error {
  /**
   * @param {string} message
   * @param {number} [status] It is 0 if there was no reply.
   */
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} address
 * @param {URLSearchParams | null} body With none, it is a GET.
 * @param {number} [patience] In milliseconds.
 * @returns {Promise<{text: string, status: number}>}
 */
async function request(address, body, patience = PATIENCE_MS) {
  // With `keepalive` a draft is still sent when its tab is closed. Browsers allow that only for short requests.
  const keepalive = document.hidden && String(body).length < 20000;
  const post = body ? { method: "POST", body, keepalive } : {};
  const signal = AbortSignal.timeout(patience);
  try {
    const reply = await fetch(address, { ...post, signal });
    return { text: await reply.text(), status: reply.status };
  } catch {
    throw signal.aborted ? new RequestFailure("the server did not answer in time", 408) : new RequestFailure("there is no connection to the server");
  }
}

/**
 * @param {number} status
 * @returns {RequestFailure}
 */
function failureOf(status) {
  if (status === 413) return new RequestFailure("that is too much text to send at once", status);
  // The login page of a public network has the status 200.
  return new RequestFailure(status < 400 ? "the reply did not come from this site" : `the server has a problem (error ${status})`, status);
}

/**
 * Gets a newer copy of a page that has the form `work`.
 * @param {string} address
 * @param {URLSearchParams | null} body
 * @param {number} [patience]
 * @returns {Promise<Document>}
 */
async function requestPage(address, body, patience) {
  const { text, status } = await request(address, body, patience);
  const page = new DOMParser().parseFromString(text, "text/html");
  if (!page.querySelector("form#work")) throw failureOf(status);
  return page;
}

// Saves drafts and hands in, without leaving the page. It says only what the server has confirmed.
(() => {
  "use strict";

  const PAUSE_MS = 600;
  const RETRY_MS = 5000;
  /** How long "Hand in all" waits for the newest drafts. The server checks for them again. */
  const LOOK_MS = 2000;
  /** @type {Record<number, string>} */
  const DEAD_ENDS = {
    404: "This link no longer works, so nothing can be saved or handed in here. Your instructor may have replaced it. Copy your answers from the box below. Then ask for the new link, or open the homework again from your course.",
    409: "The problems have changed since you opened this page, so nothing can be saved or handed in here. Copy your answers from the box below, and then reload the page.",
  };

  /** @type {HTMLFormElement} */
  const form = findOne(document, "#work");
  const link = form.getAttribute("action") ?? "";
  const status = findOne(document, "#status");
  const { set = "", student = "" } = findOne(document, ".worksheet").dataset;
  const store = new LocalStore(`online ${set} ${student}`);
  const drafts = ANSWER_FIELDS.map((field) => new Draft(field, store));
  const outcomeOf = (/** @type {Draft} */ { field }) => findOne(partOf(field), ".outcome");
  const isNew = (/** @type {Draft} */ draft) => ![outcomeOf(draft).dataset.judged, ""].includes(draft.text);
  const labels = (/** @type {Draft[]} */ some) => some.map(({ field }) => labelOf(field)).join(", ");
  const tokenOf = (/** @type {Document} */ page) => /** @type {HTMLInputElement} */ (page.getElementsByName("form:token")[0]).value;
  let token = tokenOf(document);
  let timer = 0;
  let isSaving = false;
  /** Why the last draft was not saved, or what else has happened to the drafts. */
  let news = "";
  let isCutOff = false;
  /** It changes when a hand-in starts or succeeds. The reply to an older request is then ignored. */
  let handIns = 0;
  let isListing = false;

  function report() {
    const count = drafts.filter(isNew).length;
    const undecided = labels(drafts.filter(({ question }) => question));
    status.textContent = (undecided && `Choose which answer to keep in ${undecided}.`) || news || (count ? `${count} not handed in` : "");
    status.classList.toggle("fault", Boolean(undecided) || isCutOff);
    for (const box of findAll(form, "#copy")) Object.assign(box, { value: answerSheet(set, student) });
  }

  /** @param {HTMLElement} receipt It takes the place of the last one. */
  function showReceipt(receipt) {
    document.getElementById("receipt")?.remove();
    receipt.autofocus = false;
    findOne(form, ".hand-in").prepend(receipt);
    if (!receipt.matches(".failure, .waiting")) {
      const close = toolButton("close", "Close", () => {
        receipt.remove();
        document.getElementById("hand-in")?.focus();
      });
      receipt.prepend(close);
    }
    return receipt;
  }

  /**
   * @param {string} words
   * @param {string} className
   */
  const tell = (words, className) => showReceipt(element("div", { id: "receipt", role: "alert", className }, element("p", {}, words)));

  /**
   * @param {unknown} failure
   * @returns {HTMLElement | null} The message, if nothing more can be sent from this page.
   */
  function showDeadEnd(failure) {
    const words = failure instanceof RequestFailure && DEAD_ENDS[failure.status];
    if (!words) return null;
    if (!document.getElementById("copy")) {
      const box = element("textarea", { id: "copy", readOnly: true, rows: 3, ariaLabel: "Your answers as text" });
      box.addEventListener("focus", () => box.select());
      tell(words, "fault failure").append(box);
    }
    [news, isCutOff] = ["", false];
    report();
    return document.getElementById("receipt");
  }

  /**
   * @param {Draft} draft
   * @param {{text: string, caret: string, fault: boolean}} reading
   */
  function showReading(draft, { text, caret, fault }) {
    const output = findOne(partOf(draft.field), ".draft");
    output.replaceChildren(...(isNew(draft) ? [text, caret && element("code", {}, caret)] : []));
    output.classList.toggle("fault", fault && isNew(draft));
  }

  /** @param {Draft[]} sent */
  function bodyFor(sent) {
    const body = new URLSearchParams({ set, "form:can-ask": "yes" });
    sent.forEach((draft) => draft.addTo(body));
    return body;
  }

  /** @param {number} delay */
  function saveIn(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  // One request at a time, so that an older draft cannot arrive after a newer one.
  async function save() {
    const sent = drafts.filter((draft) => draft.isUnsaved && !draft.question).map((draft) => ({ draft, text: draft.text, saved: draft.saved }));
    if (isSaving || !sent.length) return;
    isSaving = true;
    try {
      const reply = await request(`${link}/draft`, bodyFor(sent.map(({ draft }) => draft)));
      if (reply.status !== 200) throw failureOf(reply.status);
      const readings = JSON.parse(reply.text);
      // A hand-in may have overtaken this request.
      for (const { draft, text } of sent.filter(({ draft, saved }) => draft.saved === saved)) {
        draft.merge(readings[draft.field.name].draft ?? "", text);
        if (draft.text === text) showReading(draft, readings[draft.field.name]);
      }
      if (sent.some(({ draft }) => readings[draft.field.name].is_closed && !draft.field.readOnly)) catchUp();
      [news, isCutOff] = ["", false];
      saveIn(0);
    } catch (failure) {
      if (showDeadEnd(failure)) return;
      const kept = store.hasFailed ? "Your draft is not saved yet." : "Your draft is saved only on this device so far.";
      [news, isCutOff] = [`${kept} Keep this page open to send it.`, true];
      saveIn(RETRY_MS);
    } finally {
      isSaving = false;
      report();
    }
  }

  /**
   * Gets the parts of the page that can change, and takes their verdicts, locks and newer drafts.
   * @param {URLSearchParams | null} body
   * @param {number} [patience]
   */
  async function update(body, patience) {
    const [savedBefore, number] = [drafts.map((draft) => draft.saved), handIns];
    // The server refuses if the set has been corrected, and this page asks something else now.
    const page = await requestPage(`${link}?${new URLSearchParams({ show: "outcomes", set })}`, body, patience);
    if (number !== handIns) return page;
    takeOutcomes(page);
    const outputs = findAll(page, ".draft");
    const replaced = drafts.filter((draft, place) => {
      draft.field.readOnly = "locked" in outcomeOf(draft).dataset;
      // If a draft was saved in the meantime, the page is already out of date for it.
      const takesOver = draft.saved === savedBefore[place] && draft.merge(draft.onPage(page));
      const output = findOne(partOf(draft.field), ".draft");
      if (draft.text === draft.onPage(page)) Object.assign(output, { className: outputs[place].className }).replaceChildren(...outputs[place].childNodes);
      return takesOver;
    });
    for (const selector of ["#score", ".rules-of-work"]) findOne(document, selector).replaceWith(findOne(page, selector));
    const isClosed = findOne(page, "#hand-in").hidden;
    findOne(form, "#hand-in").hidden = isClosed;
    if (isClosed) news = "This homework is closed. Nothing more can be handed in.";
    else if (replaced.length) news = `This page now shows your newer work from another window: ${labels(replaced)}.`;
    else if (!drafts.some((draft) => draft.isUnsaved)) [news, isCutOff] = ["", false];
    report();
    return page;
  }

  /**
   * @param {Draft[]} chosen
   * @param {Draft[]} leftOut
   */
  async function handIn(chosen, leftOut) {
    const number = ++handIns;
    const waiting = tell("Handing in…", "waiting");
    const slow = setTimeout(() => {
      waiting.replaceChildren(element("p", {}, "The server has not answered yet, so the hand-in is not confirmed. Please wait, or try again."));
      waiting.classList.add("fault");
    }, SLOW_MS);
    bringForward(waiting);
    try {
      // The token stays the same until a reply comes, so an answer that is sent again is stored once.
      const page = await update(new URLSearchParams([...bodyFor(chosen), ["form:token", token], ["only", "changed"]]));
      if (number !== handIns) return;
      token = tokenOf(page);
      store.set("failure", "");
      const receipt = showReceipt(findOne(page, "#receipt"));
      if (leftOut.length) receipt.append(element("p", { className: "fault" }, `Left out, and not handed in: ${labels(leftOut)}.`));
      bringForward(receipt);
      const marked = chosen.map(outcomeOf).filter((outcome) => outcome.querySelector(".verdict"));
      const first = marked.find((outcome) => !outcome.querySelector(".correct")) ?? marked[0];
      if (first) scrollToShow(first);
      // A page that was asked for during the hand-in may not know of it.
      handIns++;
    } catch (failure) {
      if (number === handIns) fail(failure);
    } finally {
      clearTimeout(slow);
    }
  }

  /** @param {unknown} failure */
  function fail(failure) {
    const reason = failure instanceof RequestFailure ? failure.message : "the reply could not be read";
    // With a network, the answers may have arrived even though no reply did.
    const lead = navigator.onLine ? "The hand-in is not confirmed" : "Nothing was handed in";
    const words = `${lead}: ${reason}. Your answers are still here. Please send them again. If they are unchanged, that uses no extra attempt.`;
    const deadEnd = showDeadEnd(failure);
    if (!deadEnd) store.set("failure", words);
    bringForward(deadEnd ?? tell(words, "fault failure"));
  }

  /** @param {HTMLElement} scope One problem, or the whole form. */
  async function offer(scope) {
    const asked = drafts.filter(({ field }) => scope.contains(field));
    const isAll = scope === form && findAll(form, ".problem").length > 1;
    if (isAll) {
      status.textContent = "Looking for your newest drafts…";
      const failure = await update(null, LOOK_MS).then(() => null, (error) => error);
      report();
      if (failure && failure.status !== 408) return fail(failure);
    }
    const offered = asked.filter(isNew);
    if (!offered.length) {
      // A failure stays while any answer is still to be handed in.
      const failure = drafts.some(isNew) ? document.querySelector("#receipt.failure") : null;
      return bringForward(failure instanceof HTMLElement ? failure : tell("There is nothing new to hand in.", "plain"));
    }
    const chosen = isAll || needsList(offered) ? await chooseAnswers(offered, labels(asked.filter(({ text }) => !text))) : offered;
    if (chosen.length) void handIn(chosen, offered.filter((draft) => !chosen.includes(draft)));
  }

  /** Another window may have done some work while this one was hidden. */
  function catchUp() {
    if (document.hidden) void save();
    else update(null).then(() => saveIn(0), showDeadEnd);
  }

  form.addEventListener("input", (event) => {
    if (!ANSWER_FIELDS.some((field) => field === event.target) || isRestoring(event)) return;
    document.getElementById("receipt")?.classList.add("stale");
    if (!isCutOff) news = "";
    report();
    saveIn(PAUSE_MS);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (event.submitter?.getAttribute("value") === "none") return saveIn(0);
    if (isListing) return;
    isListing = true;
    await offer(event.submitter?.closest(".problem") ?? form);
    isListing = false;
  });
  form.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target).closest("#receipt a");
    if (!(target instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    bringForward(findOne(document, `[id="${target.hash.slice(1)}"]`));
  });
  document.addEventListener("visibilitychange", catchUp);
  addEventListener("online", catchUp);
  addEventListener("pageshow", ({ persisted }) => persisted && catchUp());
  addEventListener("beforeunload", (event) => {
    if (store.hasFailed && drafts.some((draft) => draft.isUnsaved)) event.preventDefault();
  });

  // The address may hold a receipt, which a reload should not show as if it were new.
  history.replaceState(null, "", location.pathname + location.hash);
  document.getElementById("save")?.remove();
  keepFields(store, ROUGH_FIELDS);
  if (store.get("failure") && drafts.some(isNew)) tell(store.get("failure"), "fault failure");
  else store.set("failure", "");
  report();
  saveIn(0);
})();

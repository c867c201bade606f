// Asks the server for the page again as the user types, and moves the parts that changed into this one.
// Inputs are never replaced, so focus and caret stay where they are.
(() => {
  "use strict";
  const PAUSE = 200, SLOW = 700, GIVE_UP = 10000; // milliseconds
  const byId = (id) => document.getElementById(id);
  const form = byId("inputs");
  let edits = 0, answered = 0, timer, slowTimer, heldBack = null;

  const query = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim()));

  function remember(address) {
    try { history.replaceState(null, "", address); } catch { /* sandboxed, or asked too often */ }
  }

  function markStale(message) {
    const stale = Boolean(message);
    byId("stale").hidden = !stale;
    byId("stale").textContent = message;
    byId("results").classList.toggle("stale", stale);
    form.classList.toggle("stale-form", stale);
  }

  function announce(message) {
    if (byId("announce").textContent !== message) byId("announce").textContent = message;
  }

  function showField(part) {
    const here = byId(part.id);
    if (here.innerHTML !== part.innerHTML) here.innerHTML = part.innerHTML;
    const input = byId(part.id.replace(/-notes$/, ""));
    if (input === here) return;
    if (part.querySelector(".error")) input.setAttribute("aria-invalid", "true");
    else input.removeAttribute("aria-invalid");
    if (part.querySelector(".error, .missing")) input.closest("details")?.setAttribute("open", "");
  }

  function showOptions(page) {
    for (const select of form.querySelectorAll("select")) {
      const fresh = page.getElementById(select.id);
      const spelled = (each) => [...each.options].map((option) => option.value + option.text).join();
      if (spelled(select) !== spelled(fresh)) select.innerHTML = fresh.innerHTML;
      select.value = fresh.value;
    }
  }

  function showResult(fresh) {
    const old = byId("result");
    for (const details of old.querySelectorAll("details[open]")) fresh.querySelector(`#${details.id}`)?.setAttribute("open", "");
    for (const chart of old.querySelectorAll(".chart")) { // keep the drawn chart, so that it does not flash
      const place = fresh.querySelector(`#${chart.id}`);
      if (place) chart.dataset.chart = place.dataset.chart, place.replaceWith(chart);
      else window.Plotly?.purge(chart);
    }
    old.replaceWith(fresh);
    markStale("");
    dispatchEvent(new Event("outright:result"));
  }

  // While `typing`, a complaint about the field in hand waits until the user leaves it.
  function show(page, typing) {
    const fresh = page.getElementById("result"), focused = document.activeElement;
    const own = typing && focused.form === form && page.getElementById(focused.getAttribute("aria-describedby"));
    const halfTyped = own && own.querySelector(".error, .missing");
    heldBack = halfTyped ? page : null;
    if (fresh.dataset.pair || !halfTyped) {
      for (const part of page.querySelectorAll("[data-live]")) {
        if (!halfTyped || (part !== own && part.id !== "jump")) showField(part);
      }
      showOptions(page);
      document.title = halfTyped ? document.title : page.title;
    }
    if (halfTyped) showField(own.cloneNode());
    const priced = fresh.dataset.state === "priced", hadPrice = byId("result").dataset.state === "priced";
    const problems = [...fresh.querySelectorAll("#problems li")].map((item) => item.textContent).join(" ");
    if (priced || (!hadPrice && !halfTyped)) showResult(fresh.cloneNode(true));
    else if (hadPrice) markStale(`Out of date: this result no longer matches the form. ${halfTyped ? "" : problems}`);
    const said = [...fresh.querySelectorAll(".answer :is(.eyebrow, .headline, .sentence, .warning)")];
    if (priced) announce(said.map((each) => each.textContent.trim().replace(/\.$/, "")).join(". "));
    else announce(halfTyped ? byId("stale").textContent : problems);
    if (!focused.isConnected) byId(focused.id)?.focus({ preventScroll: true });
  }

  async function update(typing) {
    const mine = ++edits;
    clearTimeout(timer);
    clearTimeout(slowTimer);
    slowTimer = setTimeout(() => markStale("Out of date: waiting for the server."), SLOW);
    try {
      const reply = await fetch(form.action, {
        method: "POST", headers: { "Outright-Live": "1" }, body: new URLSearchParams(new FormData(form)),
        signal: AbortSignal.timeout(GIVE_UP),
      });
      const page = new DOMParser().parseFromString(await reply.text(), "text/html");
      if (mine !== edits) return; // the form has changed since this was asked
      const state = page.getElementById("result")?.dataset;
      if (!state) throw new Error(reply.status === 413 ? "the form holds more than 256 KiB" : "the server sent no result");
      clearTimeout(slowTimer);
      // pair.js cancels this if it has had to change the form.
      if (!form.dispatchEvent(new CustomEvent("outright:read", { detail: state, cancelable: true }))) return update(typing);
      answered = mine;
      remember(state.address);
      show(page, typing);
    } catch (error) {
      if (mine !== edits) return;
      answered = mine;
      clearTimeout(slowTimer);
      const reason = error.constructor === Error ? error.message : "the server cannot be reached";
      markStale(`Out of date: ${reason}. Press Calculate to try again.`);
      announce(byId("stale").textContent);
    }
  }

  form.addEventListener("input", ({ target }) => {
    edits += 1;
    heldBack = null;
    remember(`${location.pathname}?${query()}`);
    clearTimeout(timer);
    timer = setTimeout(update, PAUSE, target.tagName !== "SELECT");
  });
  // A link or a copy button that carries the inputs waits until it has caught up with them.
  document.addEventListener("click", async (event) => {
    const carrier = event.target.closest("#tabs a, #result :is(a, button)");
    if (!carrier || answered === edits) return;
    event.preventDefault();
    event.stopPropagation();
    await update(false);
    if (byId("stale").hidden || carrier.id.startsWith("tab-")) byId(carrier.id)?.click();
  }, { capture: true });
  // After a moment, so that a message does not move what the user is about to click.
  form.addEventListener("focusout", () => setTimeout(() => heldBack && show(heldBack, true), 150));
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name === "do") { // answered with a whole new page
      form.method = query().toString().length > 4000 ? "post" : "get";
      return;
    }
    event.preventDefault();
    update(false);
  });
  addEventListener("online", () => byId("stale").hidden || update(true));
})();

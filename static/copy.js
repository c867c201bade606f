// The copy and print buttons.
(() => {
  "use strict";

  // execCommand comes first: it works on plain http and in a frame, where navigator.clipboard does not.
  async function copy(text, button) {
    const area = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
    area.style.cssText = "position:fixed;top:0;opacity:0";
    document.body.append(area);
    area.focus({ preventScroll: true });
    area.select();
    const done = document.execCommand("copy");
    area.remove();
    button.focus({ preventScroll: true });
    if (!done) await navigator.clipboard.writeText(text);
  }

  document.addEventListener("click", async ({ target }) => {
    if (target.id === "print") print();
    if (!target.dataset.copy) return;
    const source = document.getElementById(target.dataset.copy);
    const label = (target.dataset.label ??= target.textContent);
    let outcome = "Copied";
    try {
      await copy(source.value, target);
    } catch {
      outcome = "Selected: press Ctrl+C";
      source.closest("details")?.setAttribute("open", "");
      source.focus();
      source.select();
    }
    target.style.minWidth = `${target.offsetWidth}px`;
    target.textContent = document.getElementById("announce").textContent = outcome;
    setTimeout(() => { target.textContent = label; }, 2000);
  });
})();

// When the pair changes, no figure may stay behind under the new names. An interest rate follows its
// currency, the rest is set aside until its pair is typed again, and spot starts from the reference rate.
(() => {
  "use strict";
  const form = document.getElementById("inputs"), note = document.getElementById("pair-changed");
  const OF_PAIR = /^(spot|points|curve|basis_bp|quoted|contract_rate|fixing|future_spot|pip|decimals)$/;
  const aside = new Map(), justTyped = new Set();
  let last = { ...document.getElementById("result").dataset }; // as of when the pair could last be read

  function owner(input, index, pair) {
    const [, leg, kind] = input.name.match(/^(base|quote)_(rate|curve)$/) ?? [];
    if (leg) return `${pair.split("/")[leg === "base" ? 0 : 1]} ${kind}`;
    return OF_PAIR.test(input.name) && `${pair} ${index}`;
  }

  form.addEventListener("input", ({ target }) => {
    justTyped.add(target);
    if (target.id !== "pair") note.textContent = "";
  });

  form.addEventListener("outright:read", (event) => {
    const before = last, now = event.detail, { spot, amount_ccy: currency } = form.elements;
    if (!now.pair) return;
    const inputs = [...form.querySelectorAll("input, textarea")], typed = new Set(justTyped);
    last = { ...now };
    justTyped.clear();
    if (now.pair === before.pair) return;
    const was = new URLSearchParams(new FormData(form)).toString();
    // A spot that fits only the new pair shows that the figures were entered for it.
    const meantForNow = !before.pair || (spot.value && !typed.has(spot) && now.spotFits === "true" && before.spotFits !== "true");
    if (!meantForNow) {
      const moving = [...inputs.entries()].filter(([index, input]) => owner(input, index, now.pair) && !typed.has(input));
      note.textContent = moving.some(([, input]) => input.value)
        ? `The figures for ${before.pair} are set aside. Type that pair again to get them back.`
        : "";
      for (const [index, input] of moving) aside.set(owner(input, index, before.pair), input.value);
      for (const [index, input] of moving) input.value = aside.get(owner(input, index, now.pair)) ?? "";
    }
    spot.value ||= now.reference ?? "";
    if (!now.pair.includes(currency.value)) currency.selectedOptions[0].value = "";
    if (new URLSearchParams(new FormData(form)).toString() !== was) event.preventDefault();
  });
})();

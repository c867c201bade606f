// Draws every [data-chart] with Plotly, which is fetched only once the numbers are on the screen.
(() => {
  "use strict";
  const source = document.currentScript.dataset.plotly;
  const root = document.documentElement;
  let requested = false;
  root.classList.add("scripted");

  function load() {
    requested = true;
    const script = Object.assign(document.createElement("script"), { src: source, onload: draw });
    script.onerror = () => { requested = false; };
    // Two frames, so that one has been painted.
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => document.head.append(script))));
  }

  function draw(size = {}) {
    const charts = document.querySelectorAll("[data-chart]");
    if (!window.Plotly) return charts.length && !requested && load();
    const style = getComputedStyle(root);
    for (const chart of charts) {
      const themed = chart.dataset.chart.replace(/var\((--[\w-]+)\)/g, (_, name) =>
        size.colours?.[name] ?? style.getPropertyValue(name).trim());
      const { data, layout } = JSON.parse(themed);
      if (size.text) for (const part of [layout, layout.xaxis.title, layout.yaxis.title]) part.font.size = size.text;
      const { width = chart.clientWidth, height = chart.clientHeight } = size;
      Plotly.react(chart, data, { ...layout, width, height }, { displayModeBar: false });
    }
  }

  // Print styles do not apply yet when beforeprint fires, so paper's size and colours are given here.
  const colours = { "--accent": "#000", "--ink": "#000", "--muted": "#555", "--line": "#ddd", "--card": "#fff" };
  addEventListener("beforeprint", () => draw({ width: 335, height: 157, text: 8, colours }));
  for (const event of ["afterprint", "resize", "outright:result"]) addEventListener(event, () => draw());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => draw());
  if (document.readyState === "complete") draw();
  else addEventListener("load", () => draw());
})();

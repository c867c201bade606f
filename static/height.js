// Inside a frame: tells the parent page how tall the content is.
(() => {
  "use strict";
  const tell = () => {
    const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
    parent.postMessage({ type: "outright:height", height }, "*");
  };
  new ResizeObserver(tell).observe(document.documentElement);
  addEventListener("message", ({ data }) => data?.type === "outright:measure" && tell());
})();

// For the page that holds the frame: fits each Outright frame to its content.
(() => {
  "use strict";
  const home = new URL(document.currentScript.src).origin;
  const frames = () => [...document.querySelectorAll("iframe")].filter((frame) => frame.src.startsWith(`${home}/`));
  addEventListener("message", ({ origin, source, data }) => {
    if (origin !== home || data?.type !== "outright:height") return;
    const frame = frames().find((each) => each.contentWindow === source);
    if (frame) frame.style.height = `${Number(data.height)}px`;
  });
  // A frame that loaded before this script did is asked to say it again.
  for (const frame of frames()) frame.contentWindow?.postMessage({ type: "outright:measure" }, "*");
})();

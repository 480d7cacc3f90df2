/** The report as it would be saved, in a frame that grows with it, so that the page has one scroll bar. */
export function reportFrame(page: string): HTMLIFrameElement {
  const frame = Object.assign(document.createElement("iframe"), { title: "The full report", srcdoc: page });
  frame.addEventListener("load", () => {
    const inner = frame.contentDocument;
    if (!inner) return;
    const fit = (): void => {
      frame.style.height = `${Math.ceil(inner.documentElement.getBoundingClientRect().height)}px`;
    };
    fit();
    new ResizeObserver(fit).observe(inner.body);
    // In such a frame a link to "#methods" would lead to this page's own address.
    inner.addEventListener("click", (event) => {
      const link = (event.target as Element).closest("a[href^='#']");
      const target = inner.getElementById(link?.getAttribute("href")?.slice(1) ?? "");
      if (link) event.preventDefault();
      if (!target) return;
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  });
  return frame;
}

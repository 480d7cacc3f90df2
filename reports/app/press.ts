/** In milliseconds. A press may end where the page does not see it, as in an open list. */
const LONGEST_PRESS = 1000;

let release = Promise.resolve();

addEventListener("mousedown", () => {
  release = new Promise((resolve) => {
    addEventListener("mouseup", () => setTimeout(resolve), { once: true });
    setTimeout(resolve, LONGEST_PRESS);
  });
});

/** Waits for a click that has begun. If the page moved in between, the click would miss its button. */
export function afterPress(): Promise<void> {
  return release;
}

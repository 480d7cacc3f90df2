import { least } from "d3";
import type { Probe } from "../plots/plot.js";

/** In pixels. Farther from every point, the pointer shows nothing. */
const REACH = 60;

function part(className: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className, hidden: true });
}

/** Shows the point nearest to the pointer, or the one that the arrow keys have reached. */
export function attachTooltip(frame: HTMLElement, current: () => Probe[]): void {
  const [cursor, tip] = [part("cursor"), part("tooltip")];
  tip.setAttribute("aria-live", "polite");
  frame.append(cursor, tip);
  frame.tabIndex = 0;
  frame.setAttribute("role", "group");
  frame.setAttribute("aria-description", "The arrow keys read out the points of this plot.");
  let shown: Probe | undefined;

  function show(probe?: Probe): void {
    shown = probe;
    cursor.hidden = tip.hidden = !probe;
    if (!probe) return;
    tip.textContent = probe.lines().join("\n");
    const left = Math.max(0, Math.min(frame.clientWidth - tip.offsetWidth, probe.x - tip.offsetWidth / 2));
    const top = probe.y > tip.offsetHeight + 12 ? probe.y - tip.offsetHeight - 12 : probe.y + 12;
    Object.assign(tip.style, { left: `${left}px`, top: `${top}px` });
    Object.assign(cursor.style, { left: `${probe.x}px`, top: `${probe.y}px` });
  }

  function point({ clientX, clientY }: PointerEvent): void {
    const { left, top } = frame.getBoundingClientRect();
    const distance = ({ x, y }: Probe) => Math.hypot(left + x - clientX, top + y - clientY);
    const nearest = least(current(), distance);
    show(nearest && distance(nearest) < REACH ? nearest : undefined);
  }

  frame.addEventListener("pointermove", point);
  frame.addEventListener("pointerdown", point);
  frame.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && show());
  frame.addEventListener("blur", () => show());
  frame.addEventListener("keydown", (event) => {
    const probes = current();
    const at = shown ? probes.indexOf(shown) : -1;
    const moves: Record<string, Probe | undefined> = {
      ArrowRight: probes[(at + 1) % probes.length],
      ArrowLeft: probes.at(Math.max(0, at) - 1),
      Escape: undefined,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    show(moves[event.key]);
  });
}

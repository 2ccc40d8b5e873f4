// Arcs over a sentence whose words wrap like any text.

const SVG = "http://www.w3.org/2000/svg";

export interface Arc {
  head: Element;
  dependent: Element;
  kind: "within" | "outward";
}

export function arcLayer(): SVGSVGElement {
  const layer = document.createElementNS(SVG, "svg");
  layer.classList.add("arcs");
  layer.ariaHidden = "true";
  return layer;
}

export function drawArcs(layer: SVGSVGElement, arcs: Arc[]): void {
  const origin = layer.getBoundingClientRect();
  const draw = ({ head, dependent, kind }: Arc) => {
    const [from, to] = [head.getBoundingClientRect(), dependent.getBoundingClientRect()];
    const lines = Math.abs(to.top - from.top) < from.height / 2 ? 0 : Math.sign(to.top - from.top);
    // An arc leaves a little to the side that it goes to, so that it does not hide one that arrives.
    const x1 = from.left + from.width / 2 + Math.sign(to.left - from.left) * 7 - origin.left;
    const x2 = to.left + to.width / 2 - origin.left;
    const [y1, y2] = [(lines > 0 ? from.bottom : from.top) - origin.top, (lines < 0 ? to.bottom : to.top) - origin.top];
    const bulge = lines ? 22 : Math.min(14 + Math.abs(x2 - x1) / 16, 36);
    const [leave, arrive] = [lines > 0 ? bulge : -bulge, lines < 0 ? bulge : -bulge];
    const barb = Math.sign(arrive) * 6;
    const path = document.createElementNS(SVG, "path");
    path.setAttribute("d", `M${x1} ${y1}C${x1} ${y1 + leave} ${x2} ${y2 + arrive} ${x2} ${y2}m-4 ${barb}l4 ${-barb}l4 ${barb}`);
    path.classList.add(kind);
    return path;
  };
  layer.replaceChildren(...arcs.map(draw));
}

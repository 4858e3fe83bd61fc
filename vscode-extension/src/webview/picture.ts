const svgNamespace = "http://www.w3.org/2000/svg";
const shapes = new Set(["svg", "g", "rect", "circle", "line", "text", "title"]);
const geometry = /^(class|role|width|height|[cr]?[xy][12]?|r|text-anchor|font-size)$/;

/**
 * Takes the server's picture apart. The tree keeps only its shapes, text and classes, so that the page's style sheet
 * colours it from the theme. Of the captions, the page has its own for all but the one below the tree.
 */
export function pictureOf(svg: string): { tree: Node; caption: string } {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const lines = picture.querySelectorAll(".verdict ~ .caption text");
  const caption = Array.from(lines, (line) => line.textContent).join(" ");
  for (const box of picture.querySelectorAll(".caption, .verdict")) {
    box.remove();
  }
  return { tree: copyOf(picture), caption };
}

/** Trims a tree that is on the page to what it draws. */
export function crop(tree: SVGSVGElement): void {
  const margin = 2;
  const { x, y, width, height } = tree.getBBox();
  const [across, down] = [width + 2 * margin, height + 2 * margin];
  tree.setAttribute("viewBox", `${x - margin} ${y - margin} ${across} ${down}`);
  tree.setAttribute("width", String(across));
  tree.setAttribute("height", String(down));
}

function copyOf(node: Node): Node {
  if (!(node instanceof SVGElement && shapes.has(node.localName))) {
    return document.createTextNode(node instanceof Text ? node.data : "");
  }
  const copy = document.createElementNS(svgNamespace, node.localName);
  for (const { name, value } of node.attributes) {
    if (geometry.test(name)) {
      copy.setAttribute(name, value);
    }
  }
  copy.append(...Array.from(node.childNodes, copyOf));
  return copy;
}

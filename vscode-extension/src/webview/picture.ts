const svgNamespace = "http://www.w3.org/2000/svg";
const shapes = new Set(["svg", "g", "rect", "circle", "line", "path", "polyline", "text", "tspan", "title"]);
const geometry = /^(class|role|viewBox|width|height|[cdr]?[xy][12]?|r|d|points|transform|(text|font|dominant)-[a-z]+)$/;

/**
 * Returns a copy of the server's picture that has only its shapes, text and classes. The page's style sheet then
 * colours it from the theme.
 */
export function pictureOf(svg: string): Node {
  return copyOf(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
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

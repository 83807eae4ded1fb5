// Every element is made here, and text only ever goes in as text: no string is parsed as HTML.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(className, onClick, ...children) {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

export const notice = (text) => element("p", "notice", text);

/** Scrolls a pane to the first of some elements, unless one of them is in sight already. */
export function reveal(pane, elements) {
  const frame = pane.getBoundingClientRect();
  const boxes = [...elements].map((each) => each.getBoundingClientRect());
  if (boxes.length === 0 || boxes.some((box) => box.top >= frame.top && box.bottom <= frame.bottom)) return;
  pane.scrollTop += boxes[0].top - frame.top - frame.height / 3;
}

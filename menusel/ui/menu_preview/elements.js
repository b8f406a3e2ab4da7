// Shared by the other scripts here, which component.py joins into one. All text is set as text.
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children.filter(Boolean))
  return made
}

function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text)
}

// Leaves in place the children that stay, so that they keep the focus.
function setChildren(parent, children) {
  const wanted = new Set(children)
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove()
  let next = parent.firstElementChild
  for (const child of children) {
    if (child === next) next = next.nextElementSibling
    else parent.insertBefore(child, next)
  }
}

// Scrolls one pane, and never the page round it.
function scrollWithin(pane, target) {
  const outer = pane.getBoundingClientRect()
  const inner = target.getBoundingClientRect()
  if (inner.top < outer.top || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 3
  if (inner.left < outer.left || inner.left > outer.right - 40) pane.scrollLeft += inner.left - outer.left - 20
}

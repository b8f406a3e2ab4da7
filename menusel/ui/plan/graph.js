// Draws the graph that reports/figures/graph.py describes. All text is set as text.
// The browser lays out the two columns of names, and the edges are drawn between their marks.
const ALL_FOOD = 260 // Pixels of height that the whole order's bars share.
const THINNEST = 1.5
const MOST_FAINT_EDGES = 60 // With more, or among bands, possible edges show only on picking.
const views = new WeakMap()

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className })
  made.append(...children.filter(Boolean))
  return made
}

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  return made
}

function curveTo([x1, y1], [x2, y2]) {
  const middle = (x1 + x2) / 2
  return `C${middle},${y1} ${middle},${y2} ${x2},${y2}`
}

function line(from, to) {
  return `M${from} ${curveTo(from, to)}`
}

function band(from, to, width) {
  const [lowFrom, lowTo] = [from, to].map(([x, y]) => [x, y + width])
  return `${line(from, to)} L${lowTo} ${curveTo(lowTo, lowFrom)} Z`
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)

class View {
  svg = shape("svg", { "aria-hidden": true })
  plot = element("div", "plot")
  key = element("div", "key")
  story = element("p", "story")
  paths = []

  constructor(parent) {
    this.story.ariaLive = "polite"
    this.svg.onclick = () => this.pick(null)
    this.plot.onkeydown = (event) => event.key === "Escape" && this.pick(null)
    parent.append(element("div", "graph", this.key, this.plot, this.story))
    new ResizeObserver(() => this.drawEdges()).observe(this.plot)
  }

  draw(data) {
    const drawn = JSON.stringify(data)
    if (drawn === this.drawn) return
    const eaten = sum(data.edges.map((edge) => edge.servings))
    const food = eaten + sum(data.dishes.map((dish) => dish.left))
    const needed = eaten + sum(data.guests.map((guest) => guest.lacks))
    Object.assign(this, { data, drawn, scale: ALL_FOOD / Math.max(food, needed) })
    this.nodes = {
      guest: data.guests.map((guest, place) => this.node("guest", place, guest, guest.lacks)),
      dish: data.dishes.map((dish, place) => this.node("dish", place, dish, dish.left)),
    }
    const guests = data.guests.map((guest, place) =>
      element("div", "", guest.heading && element("h6", "", guest.heading), this.nodes.guest[place]),
    )
    this.plot.classList.toggle("dotted", data.dotted)
    this.plot.replaceChildren(element("div", "side", ...guests), this.svg, element("div", "side", ...this.nodes.dish))
    this.drawKey()
    this.drawEdges()
    this.pick(data.picked === null ? null : { side: "guest", place: data.picked })
  }

  drawKey() {
    const { dishes, guests } = this.data
    const entry = (kind, text) => element("span", "", element("i", kind), text)
    const entries = [
      entry("eats", "Eats"),
      entry("could", "Could eat"),
      dishes.some((dish) => dish.left) && entry("left", "Left over"),
      guests.some((guest) => guest.hungry) && entry("hungry", "Goes hungry"),
      element("span", "hint", "Pick a guest or a dish to see only its lines."),
    ]
    this.key.replaceChildren(...entries.filter(Boolean))
  }

  thickness(servings) {
    return servings && Math.max(THINNEST, servings * this.scale)
  }

  // A bar for what is eaten and a hollow one for the rest, or in a small graph a dot for each.
  marks(side, place, node, rest) {
    if (this.data.dotted) return (node.dots ?? [rest > 0]).map((hollow) => element("i", hollow ? "hollow" : ""))
    const own = this.data.edges.filter((edge) => edge[side] === place)
    const heights = { "": sum(own.map((edge) => this.thickness(edge.servings))), hollow: this.thickness(rest) }
    return Object.entries(heights).map(([kind, height]) => {
      const mark = height && element("i", kind)
      if (mark) mark.style.height = `${height}px`
      return mark
    })
  }

  node(side, place, node, rest) {
    const label = element("span", "label", element("b", "", node.name), node.note && " ", element("small", "", node.note))
    const made = element("button", side, label, element("span", "marks", ...this.marks(side, place, node, rest)))
    made.classList.toggle("hungry", Boolean(node.hungry))
    if (node.colour) made.style.setProperty("--colour", node.colour)
    made.onclick = () => this.pick(this.isPicked(side, place) ? null : { side, place })
    made.onpointerenter = (event) => event.pointerType === "mouse" && !this.picked && this.light({ side, place })
    made.onpointerleave = () => this.light(this.picked)
    return made
  }

  // Where edges can meet a node: the top of its bar, and the middle of its bar or of each dot.
  ports(side, frame) {
    const x = side === "guest" ? 0 : frame.width
    return this.nodes[side].map((node) => {
      const marks = node.querySelector(".marks")
      const boxes = (this.data.dotted ? [...marks.children] : [marks]).map((mark) => mark.getBoundingClientRect())
      return { top: [x, boxes[0].top - frame.top], middles: boxes.map((box) => [x, box.top + box.height / 2 - frame.top]) }
    })
  }

  drawEdges() {
    if (!this.data) return
    const frame = this.svg.getBoundingClientRect()
    const [guests, dishes] = ["guest", "dish"].map((side) => this.ports(side, frame))
    this.paths = [...this.possibleEdges(guests, dishes), ...this.eatenEdges(guests, dishes)]
    this.svg.replaceChildren(...this.paths.map((each) => each.path))
    this.light(this.picked)
  }

  possibleEdges(guests, dishes) {
    const eaten = new Set(this.data.edges.map((edge) => [edge.guest, edge.dish, edge.dot ?? 0].join()))
    const pairs = this.data.guests.flatMap((node, guest) =>
      node.suits.flatMap((dish) => dishes[dish].middles.map((to, dot) => ({ guest, dish, dot, to }))),
    )
    const unused = pairs.filter(({ guest, dish, dot }) => !eaten.has([guest, dish, dot].join()))
    const few = this.data.dotted && unused.length <= MOST_FAINT_EDGES
    return unused.map(({ guest, dish, to }) => {
      const strength = this.data.guests[guest].last ? "telling" : few ? "" : "unseen"
      const path = shape("path", { class: `could ${strength}`, d: line(guests[guest].middles[0], to) })
      return { guest, dish, path }
    })
  }

  // Edges come sorted by guest and then by dish, so bands stack at both ends without crossing there.
  eatenEdges(guests, dishes) {
    return this.data.edges.map(({ guest, dish, servings, dot }) => {
      const [from, to] = [guests[guest], dishes[dish]]
      const width = this.thickness(servings)
      const path = this.data.dotted
        ? shape("path", { class: "eats", d: line(from.middles[0], to.middles[dot]), "stroke-width": 1 + 3 * servings })
        : shape("path", { class: "eats band", d: band(from.top, to.top, width) })
      from.top[1] += width
      to.top[1] += width
      path.style.setProperty("--colour", this.data.dishes[dish].colour)
      return { guest, dish, path }
    })
  }

  isPicked(side, place) {
    return this.picked?.side === side && this.picked.place === place
  }

  pick(picked) {
    this.picked = picked
    for (const [side, nodes] of Object.entries(this.nodes)) {
      nodes.forEach((node, place) => (node.ariaPressed = this.isPicked(side, place)))
    }
    const node = picked && this.data[picked.side === "guest" ? "guests" : "dishes"][picked.place]
    const told = node ? [element("b", "", node.name), node.note ? ` (${node.note}). ` : ". ", node.story] : []
    this.story.replaceChildren(...told)
    this.light(picked)
  }

  // Brings out one node, its edges and their other ends, and fades the rest.
  light(focus) {
    const own = new Set(this.paths.filter((each) => focus && each[focus.side] === focus.place))
    this.plot.classList.toggle("focused", Boolean(focus))
    for (const each of this.paths) each.path.classList.toggle("lit", own.has(each))
    for (const [side, nodes] of Object.entries(this.nodes)) {
      const lit = new Set([...own].map((each) => each[side]))
      if (focus?.side === side) lit.add(focus.place)
      nodes.forEach((node, place) => node.classList.toggle("lit", lit.has(place)))
    }
  }
}

export default function ({ data, parentElement }) {
  if (!views.has(parentElement)) views.set(parentElement, new View(parentElement))
  views.get(parentElement).draw(data)
}

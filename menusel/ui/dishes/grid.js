// Draws the grid that grid.py describes, and sends back what is clicked. All text is set as text.
const MARKS = { yes: "✓", no: "✕", unknown: "?" }
const VERDICTS = { yes: "Suits", no: "Does not suit", unknown: "Not known, so not served" }
const views = new WeakMap()

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children.filter(Boolean))
  return made
}

function button(className, text, ariaLabel, onclick) {
  return element("button", { type: "button", className, ariaLabel, title: ariaLabel ?? "", onclick }, text)
}

class View {
  acts = []
  places = []
  box = element("div", { className: "box" })
  dialog = element("dialog")

  constructor(parent) {
    this.dialog.onclick = (event) => event.target === this.dialog && this.dialog.close()
    parent.append(this.box, this.dialog)
  }

  // Cells are changed where they stand, so that a click, the focus and the scroll are never lost.
  draw(data, send) {
    Object.assign(this, { data, send, acts: this.acts.filter((act) => act.number > data.done) })
    const shape = JSON.stringify([data.needs, data.dishes.map((dish) => [dish.name, dish.course])])
    if (shape !== this.shape) this.build()
    this.shape = shape
    data.dishes.forEach((dish, row) =>
      dish.cells.forEach((cell, column) => this.fill(this.places[row][column], dish, data.needs[column], cell)),
    )
    this.rests.forEach((rest, column) => {
      rest.disabled = !data.dishes.some((dish) => dish.cells[column].open)
    })
  }

  build() {
    const { needs, dishes } = this.data
    const titles = needs.map((need) =>
      element("th", { scope: "col" }, need.title, element("small", {}, need.heads)),
    )
    this.places = dishes.map(() => needs.map(() => element("td")))
    this.rests = needs.map((need) =>
      button("rest", "✕ the rest", `Rule out the rest for ${need.said}`, () => this.act("rest", {}, need)),
    )
    const rows = dishes.map((dish, row) => {
      const name = element("th", { scope: "row" }, dish.name, dish.course && element("small", {}, dish.course))
      const opens = row > 0 && dish.course !== dishes[row - 1].course
      return element("tr", { className: opens ? "course" : "" }, name, ...this.places[row])
    })
    const head = element("tr", {}, element("th", { scope: "col" }, "Does it suit?"), ...titles)
    const foot = element("tr", {}, element("th"), ...this.rests.map((rest) => element("td", {}, rest)))
    this.box.replaceChildren(
      element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows), element("tfoot", {}, foot)),
    )
  }

  fill(place, dish, need, cell) {
    place.ariaBusy = this.acts.some((act) => act.dish === dish.name && act.tag === need.tag)
    const shown = JSON.stringify(cell)
    if (place.shown === shown) return
    const about = `${dish.name}, ${need.said}`
    const explain = () => this.explain(place, dish, need, cell)
    const note = cell.allowed ? "overruled" : cell.suggested ? "likely suits" : cell.own ? "you said" : ""
    const mark = button("mark", MARKS[cell.suits], `${about}. ${VERDICTS[cell.suits]}. ${cell.reason}`, explain)
    if (note) mark.append(element("small", {}, note))
    // Where such dishes often have the food, the planner reads that before clearing it.
    const tick = cell.doubtful ? explain : () => this.act("tick", dish, need, place)
    const offer = element(
      "div",
      {},
      cell.tickable && button("tick", "✓", `${about}: ${need.tick}`, tick),
      button("cross", "✕", `${about}: ${need.cross}`, () => this.act("cross", dish, need, place)),
    )
    const focused = place.matches(":focus-within")
    place.className = [cell.suits, cell.open && "open", cell.suggested && "suggested"].filter(Boolean).join(" ")
    place.replaceChildren(mark, ...(cell.open ? [offer] : []))
    place.shown = shown
    if (focused) mark.focus({ preventScroll: true })
  }

  explain(place, dish, need, cell) {
    const choice = (what, text) =>
      button(what, text, null, () => {
        this.dialog.close()
        if (what !== "close") this.act(what, dish, need, place)
      })
    const close = Object.assign(choice("close", "Close"), { autofocus: true })
    this.dialog.ariaLabel = `${dish.name}, ${need.said}`
    this.dialog.replaceChildren(
      element(
        "div",
        {},
        element("h4", {}, dish.name, element("small", {}, `${need.title}, ${need.heads}`)),
        element("p", {}, element("b", {}, `${VERDICTS[cell.suits]}. `), cell.reason),
        cell.suits !== "yes" && cell.tickable && choice("tick", `✓ ${need.tick}`),
        cell.suits !== "no" && choice("cross", `✕ ${need.cross}`),
        cell.own && choice("back", "Take back my answer"),
        close,
      ),
    )
    this.dialog.showModal()
  }

  act(what, dish, need, place) {
    const number = Math.max(Date.now(), this.data.done + 1, ...this.acts.map((act) => act.number + 1))
    this.acts = [...this.acts, { number, what, dish: dish.name, tag: need.tag }]
    if (place) place.ariaBusy = true
    this.send("acts", this.acts)
  }
}

export default function ({ data, parentElement, setStateValue }) {
  if (!views.has(parentElement)) views.set(parentElement, new View(parentElement))
  views.get(parentElement).draw(data, setStateValue)
}

// The menu as it looks, with what each line was read as. A click on a line corrects it.
const USES = {
  dish: { mark: "Dish", said: "a dish", choice: "Dish" },
  heading: { mark: "Heading", said: "a heading", choice: "Heading" },
  description: { mark: "about", said: "a description", choice: "Description" },
  price: { mark: "price", said: "a size or a price" },
  terms: { mark: "terms", said: "the caterer's terms" },
  "not-dish": { mark: "", said: "left out", choice: "Not a dish" },
}
const HINT = "Click a line that was missed, or that is no dish. Lines like it follow."
const WIDE_GAP = " \u2003"
const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -Infinity, End: Infinity }

function drawnRun([text, scale, bold, italic, struck]) {
  const run = element(struck ? "s" : "span", { textContent: text.replaceAll("\t", WIDE_GAP) })
  run.style.fontSize = `${scale}em`
  if (bold) run.style.fontWeight = 700
  if (italic) run.style.fontStyle = "italic"
  return run
}

class MenuPane {
  buttons = new Map()
  sheet = element("div", { role: "group", ariaLabel: "The menu's lines. The arrow keys move among them" })
  scroller = element("div", { className: "scroller" }, this.sheet)
  pageName = element("span")
  message = element("p", { role: "status" })

  constructor(act) {
    this.act = act
    this.earlier = button("‹", () => this.turn(-1), { ariaLabel: "Previous page" })
    this.later = button("›", () => this.turn(1), { ariaLabel: "Next page" })
    this.zoom = button("Larger", () => this.toggleZoom())
    this.textSwitch = button("As text", () => this.toggleText())
    this.undo = button("Undo", () => act({ what: "undo" }))
    this.onlyThis = button("Only this line", () => act({ what: "only this" }))
    this.choices = Object.entries(USES)
      .filter(([, { choice }]) => choice)
      .map(([use, { choice }]) => button(choice, () => act({ what: "call it", use }), { value: use }))
    this.actions = element("div", { className: "actions" }, this.undo, this.onlyThis, ...this.choices)
    this.key = element(
      "div",
      { className: "key" },
      ...["dish", "heading", "description", "terms"].map((use) => element("span", { className: use }, use)),
    )
    this.pager = element("span", {}, this.earlier, this.pageName, this.later)
    const tools = element("header", {}, element("b", {}, "The menu"), this.pager, this.zoom, this.textSwitch)
    this.foot = element("footer", {}, this.message, this.actions, this.key)
    this.root = element("section", { className: "menu", ariaLabel: "The menu" }, tools, this.scroller, this.foot)
    this.sheet.onkeydown = (event) => this.move(event)
    this.sheet.addEventListener("focusin", ({ target }) => this.enterAt(target))
  }

  // Marks are changed where they stand, so that the focus and the scroll are never lost.
  draw(data) {
    this.data = data
    // A dish with no place on the page could not be marked there.
    this.asText ??= data.lines.some((line) => line.use === "dish" && !line.box)
    const page = this.asText ? null : data.page
    const lines = page ? data.lines.filter((line) => line.box?.[0] === page.number) : data.lines
    const shape = JSON.stringify([page?.number, lines.map((line) => [line.number, line.text])])
    if (shape !== this.shape) this.build(lines, page)
    this.shape = shape
    const changed = new Set(data.change?.lines)
    for (const line of lines) this.mark(this.buttons.get(line.number), line, changed.has(line.number))
    this.drawTools(data.page)
    this.drawChange(data.change, page)
    if (this.buttons.has(this.wanted)) this.reveal(this.wanted)
  }

  build(lines, page) {
    this.buttons = new Map(lines.map((line) => [line.number, this.lineButton(line, page)]))
    const buttons = [...this.buttons.values()]
    this.sheet.className = page ? "page" : "text"
    if (page && page.number !== this.pageNumber) {
      this.picture = element("img", { src: page.picture, alt: `Page ${page.number + 1} of the menu` })
      this.picture.onload = () => this.shown?.isConnected && scrollWithin(this.scroller, this.shown)
      this.scroller.scrollTop = 0
    }
    this.pageNumber = page?.number
    this.sheet.replaceChildren(...(page ? [this.picture] : []), ...buttons)
    this.enterAt(buttons[0])
  }

  lineButton(line, page) {
    // The second click of a double click would take back the first.
    const made = button("", ({ detail }) => detail < 2 && this.click(made, line), { tabIndex: -1 })
    if (page) {
      const [, left, top, right, bottom] = line.box.map((edge) => 100 * edge)
      Object.assign(made.style, { left: `${left}%`, top: `${top}%`, width: `${right - left}%`, height: `${bottom - top}%` })
    } else {
      made.dataset.apart = line.apart
      made.append(element("small"), element("span", {}, ...line.runs.map(drawnRun)))
    }
    return made
  }

  click(place, line) {
    if (place.ariaBusy === "true") return
    place.ariaBusy = true
    this.act({ what: "click", line: line.number })
  }

  mark(place, line, isChanged) {
    const { mark, said } = USES[line.use]
    place.className = `line ${line.use}${isChanged ? " changed" : ""}${place === this.shown ? " shown" : ""}`
    place.ariaLabel = `${line.text.replaceAll("\t", " ")}: ${said}`
    place.title = `Line ${line.number} is ${said}. Click ${line.use === "dish" ? "to leave it out" : "if it is a dish"}.`
    place.ariaBusy = false
    if (place.firstChild) place.firstChild.textContent = mark
  }

  drawTools(page) {
    this.textSwitch.hidden = !page
    this.textSwitch.textContent = this.asText ? "As a page" : "As text"
    this.zoom.hidden = !page || this.asText
    this.pager.hidden = this.zoom.hidden || page.all.length < 2
    if (!page) return
    this.pageName.textContent = `Page ${page.number + 1} of ${page.all.at(-1) + 1}`
    this.earlier.ariaDisabled = page.number === page.all[0]
    this.later.ariaDisabled = page.number === page.all.at(-1)
  }

  drawChange(change, page) {
    const hadFocus = this.actions.matches(":focus-within")
    const message = change?.message ?? HINT
    if (this.message.textContent !== message) this.message.textContent = message
    this.foot.className = change ? "said" : ""
    this.actions.hidden = !change
    this.key.hidden = !page
    this.onlyThis.hidden = !(change?.lines.length > 1)
    for (const choice of this.choices) choice.hidden = choice.value === change?.use
    if (hadFocus && !this.actions.querySelector(":focus")?.checkVisibility()) {
      ;(change ? this.undo : this.entrance)?.focus({ preventScroll: true })
    }
  }

  // The lines are one stop for the Tab key.
  enterAt(line) {
    if (this.entrance) this.entrance.tabIndex = -1
    this.entrance = line
    if (line) line.tabIndex = 0
  }

  move(event) {
    if (!(event.key in STEPS)) return
    event.preventDefault()
    const lines = [...this.buttons.values()]
    const next = lines.indexOf(event.target) + STEPS[event.key]
    lines[Math.min(Math.max(next, 0), lines.length - 1)].focus()
  }

  turn(step) {
    const { all, number } = this.data.page
    const page = all[all.indexOf(number) + step]
    if (page !== undefined) this.act({ what: "page", page })
  }

  toggleZoom() {
    this.zoom.textContent = this.scroller.classList.toggle("zoomed") ? "Smaller" : "Larger"
  }

  toggleText() {
    this.asText = !this.asText
    this.draw(this.data)
  }

  // Brings a dish's line into view, and turns to its page if need be.
  reveal(number) {
    const line = this.buttons.get(number)
    const page = this.data.lines.find((each) => each.number === number)?.box?.[0]
    if (!line && page !== undefined && number !== this.wanted) this.act({ what: "page", page })
    this.wanted = line ? null : number
    this.shown?.classList.remove("shown")
    this.shown = line
    if (!line) return
    line.classList.add("shown")
    scrollWithin(this.scroller, line)
  }
}

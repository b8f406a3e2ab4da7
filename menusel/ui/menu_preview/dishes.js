// The list of dishes, in which each can be picked and corrected.
const SIZE_CELLS = { unit: "Size", serves: "Serves", price: "Price" }
const FEW_DISHES = 8

// Text that is typed over where it stands. Unlike an input, it wraps, so none of it is hidden.
class Cell {
  saved = ""

  constructor(className, save) {
    this.root = element("span", { className: `cell ${className}`, role: "textbox", spellcheck: false })
    this.root.setAttribute("contenteditable", "plaintext-only")
    const commit = () => {
      const text = this.root.innerText.replace(/\s+/g, " ").trim()
      if (text !== this.saved) save((this.saved = text))
    }
    this.root.onblur = commit
    this.root.onkeydown = (event) => {
      if (event.key === "Escape") this.root.textContent = this.saved
      if (event.key !== "Enter" || event.isComposing) return
      event.preventDefault()
      commit()
    }
  }

  draw(text, name) {
    this.root.ariaLabel = name
    if (text !== this.saved) this.root.textContent = this.saved = text
  }
}

class DishRow {
  sizes = []
  sizeBox = element("div", { className: "sizes" })
  chips = element("span", { className: "chips" })
  description = element("span", { className: "about" })
  besides = element("small", { className: "besides" })
  faults = element("small", { className: "faults" })

  constructor(place, list) {
    this.act = (what, more) => list.act({ what, place, ...more })
    this.pick = element("input", { type: "checkbox", onchange: () => list.pick([this], this.pick.checked) })
    this.name = this.cell("name")
    this.course = this.cell("course")
    this.newLabel = element("input", { className: "new-label", placeholder: "+ label", onchange: () => this.addLabel() })
    this.newLabel.setAttribute("list", "labels")
    this.newSize = button("+ size", () => this.addSize().unit.root.focus(), { className: "new-size" })
    const labels = element("div", { className: "labels" }, this.chips, this.besides, this.description, this.newLabel, this.newSize)
    const parts = [this.name.root, this.sizeBox, this.course.root, labels, this.faults]
    this.root = element("div", { className: "row", role: "group" }, element("label", {}, this.pick), ...parts)
    this.root.addEventListener("focusin", ({ target }) => target !== this.pick && list.reveal(this.dish.line))
  }

  cell(column) {
    return new Cell(column.split(" ")[0], (text) => this.act("type", { column, text }))
  }

  draw(dish, mostSizes) {
    this.pick.checked = dish.used
    const shown = JSON.stringify(dish)
    if (shown === this.shown) return
    const labelsChanged = JSON.stringify([dish.name, dish.labels]) !== JSON.stringify([this.dish?.name, this.dish?.labels])
    Object.assign(this, { dish, shown, mostSizes })
    this.root.ariaLabel = dish.name
    this.pick.ariaLabel = `Use ${dish.name}`
    this.newLabel.ariaLabel = `Add a label to ${dish.name}`
    this.newSize.ariaLabel = `Add a size to ${dish.name}`
    this.name.draw(dish.name, `Name of ${dish.name}`)
    this.course.draw(dish.course, `Course of ${dish.name}`)
    this.description.textContent = this.description.title = dish.description
    this.besides.textContent = dish.besides
    this.faults.textContent = dish.faults
    while (this.sizes.length < dish.sizes.length) this.addSize()
    this.sizes.forEach((_, k) => this.drawSize(k))
    if (labelsChanged) this.drawLabels()
  }

  // Columns are named as in table_cells.py, where "price 2" is the price of the second size.
  addSize() {
    const suffix = this.sizes.length ? ` ${this.sizes.length + 1}` : ""
    const cells = Object.fromEntries(Object.keys(SIZE_CELLS).map((name) => [name, this.cell(name + suffix)]))
    this.sizeBox.append(...Object.values(cells).map((cell) => cell.root))
    this.drawSize(this.sizes.push(cells) - 1)
    this.newSize.hidden = this.sizes.length >= this.mostSizes
    return cells
  }

  drawSize(k) {
    for (const [name, title] of Object.entries(SIZE_CELLS)) {
      this.sizes[k][name].draw(this.dish.sizes[k]?.[name] ?? "", `${title}${k ? ` ${k + 1}` : ""} of ${this.dish.name}`)
    }
  }

  drawLabels() {
    const hadFocus = this.chips.matches(":focus-within")
    this.chips.replaceChildren(...this.dish.labels.map((label) => this.chip(label)))
    if (hadFocus) this.pick.focus({ preventScroll: true })
  }

  chip(text) {
    const { name } = this.dish
    // A label that goes slides the next under the pointer, where a double click must not land.
    const once = (what) => ({ detail }) => detail < 2 && this.act(what, { text })
    const drop = button("×", once("drop label"), { ariaLabel: `Remove ${text} from ${name}` })
    if (!text.endsWith("?")) return element("span", { className: "chip" }, text, drop)
    const question = `Confirm that ${name} is ${text.slice(0, -1)}`
    const confirm = button(text, once("confirm"), { ariaLabel: question, title: `Only a suggestion. ${question}.` })
    return element("span", { className: "chip suggested" }, confirm, drop)
  }

  addLabel() {
    if (this.newLabel.value.trim()) this.act("add label", { text: this.newLabel.value })
    this.newLabel.value = ""
  }

  matches(words) {
    const { name, section, course, labels, description } = this.dish
    const text = [name, section, course, description, ...labels].join(" ").toLowerCase()
    return words.every((word) => text.includes(word))
  }
}

class Section {
  rows = []

  constructor(title, list) {
    const pickAll = () => list.pick(this.rows.filter((row) => !row.root.hidden), this.pick.checked)
    this.pick = element("input", { type: "checkbox", ariaLabel: `Use all under ${title}`, onchange: pickAll })
    this.root = element("label", { className: "section" }, this.pick, title)
  }

  draw() {
    const shown = this.rows.filter((row) => !row.root.hidden)
    const picked = shown.filter((row) => row.pick.checked).length
    this.root.hidden = !shown.length
    this.pick.checked = picked === shown.length
    this.pick.indeterminate = picked > 0 && picked < shown.length
  }
}

class DishList {
  rows = new Map()
  sections = new Map()
  count = element("b")
  body = element("div")
  empty = element("p", { className: "empty" })
  options = element("datalist", { id: "labels" })

  constructor(act, reveal) {
    Object.assign(this, { act, reveal })
    const pickShown = (used) => () => this.pick([...this.rows.values()].filter((row) => !row.root.hidden), used)
    this.search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search the dishes" })
    this.search.oninput = () => this.refresh()
    this.all = button("All", pickShown(true), { ariaLabel: "Pick all" })
    this.none = button("None", pickShown(false), { ariaLabel: "Pick none" })
    const title = (className, text) => element("span", { className }, text)
    const sizes = element("div", { className: "sizes" }, ...Object.entries(SIZE_CELLS).map((pair) => title(...pair)))
    const titles = element("div", { className: "row titles", ariaHidden: true }, title("name", "Dish and labels"), sizes, title("course", "Course"))
    const tools = element("header", {}, this.count, this.search, this.all, this.none)
    const scroller = element("div", { className: "scroller" }, titles, this.body, this.empty)
    const hint = element("footer", {}, "Type over what is wrong. Untick what you do not want.")
    this.root = element("section", { className: "dishes", ariaLabel: "The dishes" }, tools, scroller, hint, this.options)
  }

  // Rows are changed where they stand, so that what is being typed is never lost.
  draw({ dishes, labels, mostSizes }) {
    if (!this.options.firstChild) this.options.append(...labels.map((value) => element("option", { value })))
    const [rows, sections, children] = [new Map(), new Map(), []]
    let section = null
    dishes.forEach((dish, k) => {
      const key = JSON.stringify(dish.place)
      if (dish.section !== (dishes[k - 1]?.section ?? "")) {
        const title = dish.section || "Other dishes"
        section = this.sections.get(key + title) ?? new Section(title, this)
        section.rows = []
        sections.set(key + title, section)
        children.push(section.root)
      }
      const row = this.rows.get(key) ?? new DishRow(dish.place, this)
      row.draw(dish, mostSizes)
      rows.set(key, row)
      section?.rows.push(row)
      children.push(row.root)
    })
    Object.assign(this, { rows, sections })
    setChildren(this.body, children)
    this.refresh()
  }

  pick(rows, used) {
    for (const row of rows) row.pick.checked = used
    this.refresh()
    this.act({ what: "pick", places: rows.map((row) => row.dish.place), used })
  }

  refresh() {
    const rows = [...this.rows.values()]
    const words = this.search.value.toLowerCase().split(/\s+/)
    for (const row of rows) row.root.hidden = !row.matches(words)
    for (const section of this.sections.values()) section.draw()
    const picked = rows.filter((row) => row.pick.checked).length
    const all = `${rows.length} ${rows.length === 1 ? "dish" : "dishes"}`
    this.count.textContent = picked < rows.length ? `${picked} of ${all}` : all
    this.search.hidden = rows.length <= FEW_DISHES && !this.search.value
    this.all.hidden = this.none.hidden = rows.length < 2
    this.empty.hidden = rows.some((row) => !row.root.hidden)
    this.empty.textContent = rows.length ? "No dish has those words." : "No dish was found. Click one in the menu."
  }
}

// Sets the menu beside its dishes, and sends what the planner does to session.py.
const FEW_LINES = 12
const views = new WeakMap()

class View {
  acts = []

  constructor(parent) {
    const act = (what) => this.act(what)
    this.menu = new MenuPane(act)
    this.list = new DishList(act, (line) => this.menu.root.checkVisibility() && this.menu.reveal(line))
    // With a long menu, a phone has room for one of the two.
    this.tabs = [
      button("The dishes", () => this.show("dishes"), { value: "dishes" }),
      button("Correct the menu", () => this.show("menu"), { value: "menu" }),
    ]
    const tabs = element("div", { className: "tabs" }, ...this.tabs)
    this.panes = element("div", { className: "panes" }, this.menu.root, this.list.root)
    this.root = element("div", { className: "preview" }, tabs, this.panes)
    // Streamlit has one-letter shortcuts, and cannot see that a cell in here is being typed in.
    for (const name of ["keydown", "keyup"]) this.root.addEventListener(name, (event) => event.stopPropagation())
    parent.append(this.root)
  }

  draw(data, send) {
    Object.assign(this, { done: data.done, send, acts: this.acts.filter((act) => act.number > data.done) })
    this.root.ariaBusy = this.acts.length > 0
    // This data is older than what the planner has done since, and more is on its way.
    if (this.acts.length) return
    if (!this.panes.dataset.shown) this.show(data.dishes.length ? "dishes" : "menu")
    this.root.classList.toggle("long", data.lines.length > FEW_LINES || Boolean(data.page))
    this.menu.draw(data)
    this.list.draw(data)
  }

  show(pane) {
    this.panes.dataset.shown = pane
    for (const tab of this.tabs) tab.ariaPressed = tab.value === pane
  }

  act(what) {
    const number = Math.max(Date.now(), this.done + 1, ...this.acts.map((act) => act.number + 1))
    this.acts = [...this.acts, { number, ...what }]
    this.root.ariaBusy = true
    this.send("acts", this.acts)
  }
}

export default function ({ data, parentElement, setStateValue }) {
  if (!views.has(parentElement)) views.set(parentElement, new View(parentElement))
  views.get(parentElement).draw(data, setStateValue)
}

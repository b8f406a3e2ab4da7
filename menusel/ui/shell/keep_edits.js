// The table editor waits a moment before it sends an edit, and drops the edit if the page changes
// first. So a click on a link just after typing is held back until the edit has gone.
const HOLD_MS = 450

export default function () {
  let lastEdit = -Infinity
  const note = (event) => {
    const cellIsOpen = document.querySelector("#portal :is(input, textarea)")
    if (cellIsOpen || event.target.closest?.("[data-testid=stDataFrame]")) lastEdit = performance.now()
  }
  // A tag that has been typed but not entered would be dropped by a click elsewhere.
  const enterTag = (event) => {
    const typing = document.querySelector("#portal input[role=combobox]")
    if (!typing?.value || event.target.closest?.("#portal")) return
    event.stopPropagation()
    typing.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }))
    const again = new PointerEvent("pointerdown", event)
    setTimeout(() => event.target.dispatchEvent(again), 50)
  }
  const hold = (event) => {
    const link = event.target.closest?.("a[href]")
    if (!link || !event.isTrusted || event.ctrlKey || event.metaKey) return
    if (performance.now() - lastEdit > HOLD_MS * 4) return
    event.preventDefault()
    event.stopPropagation()
    setTimeout(() => link.click(), HOLD_MS)
  }
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  for (const name of ["keydown", "paste", "pointerdown"]) window.addEventListener(name, note, options)
  window.addEventListener("pointerdown", enterTag, options)
  window.addEventListener("click", hold, options)
  return () => listening.abort()
}

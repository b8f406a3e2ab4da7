// The table editor waits a moment before it sends an edit, and drops the edit if the page changes
// first. So a click on a link just after typing is held back until the edit has gone.
const HOLD_MS = 450

export default function () {
  let lastEdit = -Infinity
  const note = (event) => {
    const cellIsOpen = document.querySelector("#portal :is(input, textarea)")
    if (cellIsOpen || event.target.closest?.("[data-testid=stDataFrame]")) lastEdit = performance.now()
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
  window.addEventListener("click", hold, options)
  return () => listening.abort()
}

// Keeps the HTML that is pasted with a menu's text. It is only passed on, and never put in the page.
export default function ({ data, setStateValue }) {
  const keep = ({ target, clipboardData }) => {
    if (!target.closest?.(`.st-key-${data.box}`)) return
    const html = clipboardData.getData("text/html")
    const isUseful = html && html.length <= data.most
    setStateValue("copied", isUseful ? [clipboardData.getData("text/plain"), html] : null)
  }
  window.addEventListener("paste", keep, true)
  return () => window.removeEventListener("paste", keep, true)
}

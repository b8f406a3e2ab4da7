export default function ({ data, setStateValue }) {
  let ids = []
  try {
    ids = JSON.parse(localStorage.getItem("menusel.recent")) ?? []
    if (data.open) {
      ids = [data.open, ...ids.filter((id) => id !== data.open)].slice(0, 100)
      localStorage.setItem("menusel.recent", JSON.stringify(ids))
    }
  } catch {
    // Storage can be switched off, and links still work without it.
  }
  if (data.listing && JSON.stringify(ids) !== JSON.stringify(data.known)) setStateValue("ids", ids)
}

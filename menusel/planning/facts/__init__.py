"""What is known of the dishes, whose word it is, and how long it holds.

1. A fact against a dish, or a ban, stays until the planner lifts that very thing: `recording`
   lets nobody else replace it, `keeping` saves it from an edit, and `bans` says whom it covers.
2. A fact for a dish lapses when anything is learned that could bear on it: `in_force`.
3. A code means what its own menu says: `menus`.
4. Whatever is about a guest follows their id: `subjects`. How a file was read is used again for
   the next of that shape: `readings`.
5. A placed order keeps its sizes and packages as they were bought: `bought`.
6. A label says whose word it is: `sources`.
"""

// Formulas must not wait for the interface, so it loads apart, once Excel is ready.
void Office.onReady()
  .then(() => import(/* webpackChunkName: "pane" */ "./App"))
  .then(({ mount }) => mount())
  .catch(() => {
    document.body.textContent = "Lagwise could not load its pane. Check the connection, then reopen the add-in.";
  });

throw new Error(
  '"inlay-admin/ui" works only inside the panel, which supplies it to inlay.ui.tsx and to what that file imports.',
)

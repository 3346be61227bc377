/** A popup stays beside its control in the page, since a modal dialog makes all else inert; `fixed` escapes clipping. */
export const POPUP = {
  className: "popup",
  wrapperProps: { className: "popup-place" },
  fixed: true,
  gutter: 4,
  unmountOnHide: true,
  /** The same Escape must not also close a dialog or run a command. */
  hideOnEscape: (event: { preventDefault(): void }): boolean => (event.preventDefault(), true),
};

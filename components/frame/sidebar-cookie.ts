/** A cookie, so that the server draws the first paint with the sidebar as it was left. */
export const SIDEBAR_COOKIE = "switchboard-sidebar";

export function rememberSidebar(collapsed: boolean): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
  document.cookie = `${SIDEBAR_COOKIE}=${collapsed ? "collapsed" : "open"}; path=/; max-age=31536000; samesite=lax`;
}

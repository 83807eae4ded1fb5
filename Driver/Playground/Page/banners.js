// The messages across the top of the page. There is at most one on each subject.
import { button, byId, element } from "../../Library/Explorer/Page/dom.js";

export const dropBanner = (subject) => byId("banners").querySelector(`[data-subject="${subject}"]`)?.remove();

/** @param actions The buttons, by their titles. */
export function showBanner(subject, text, actions = { Dismiss: () => dropBanner(subject) }) {
  const buttons = Object.entries(actions).map(([title, act]) => button("", act, title));
  const banner = element("div", "banner", element("p", "", text), ...buttons);
  banner.dataset.subject = subject;
  dropBanner(subject);
  byId("banners").append(banner);
}

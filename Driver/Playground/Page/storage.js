// Where work is kept. The user's own outlives the tab; edits to a link's stay with the tab, apart from it.
import { dropBanner, showBanner } from "./banners.js";
import { checkedWork } from "./work.js";

/** @param storage Gives the storage. A browser that forbids it throws even at that. */
function shelf(storage, name) {
  // Several playgrounds may share a host, as those of two courses do.
  const key = `tiger ${new URL(".", location.href).pathname} ${name}`;
  return {
    /** Null if there is nothing, or nothing that can be read. */
    load() {
      try {
        const stored = JSON.parse(storage().getItem(key));
        return { work: checkedWork(stored.work), place: String(stored.place) };
      } catch {
        return null;
      }
    },
    save(work, place) {
      try {
        storage().setItem(key, JSON.stringify({ work, place }));
        dropBanner("storage");
      } catch {
        showBanner("storage", "This browser will not store your work, so a reload loses it. Share it to keep it.");
      }
    },
  };
}

export const ownShelf = shelf(() => localStorage, "work");

export const shelfOfLink = (fragment) => shelf(() => sessionStorage, fragment);

// The work that is open: the user's own, or a link's beside it.
import { dropBanner, showBanner } from "./banners.js";
import { fromFragment, LinkError, toFragment } from "./link.js";
import { ownShelf, shelfOfLink } from "./storage.js";
import { blankWork } from "./work.js";

export class Desk {
  work = blankWork;

  /** The explorer's place. */
  place = "";

  #shelf = ownShelf;
  #firstWork;
  #onOpen;

  /** @param onOpen Is called when other work has been put on the desk. */
  constructor(firstWork, onOpen) {
    this.#firstWork = firstWork;
    this.#onOpen = onOpen;
  }

  /** Opens the link in the address, or else the user's own work. */
  async openAddress() {
    const fragment = location.hash.slice(1);
    for (const subject of ["link", "replaced"]) dropBanner(subject);
    if (fragment === "") return this.#openOwn();
    try {
      const shared = await fromFragment(fragment);
      const shelf = shelfOfLink(fragment);
      this.#open(shelf, shelf.load() ?? shared);
      showBanner("link", "This program came from a link. Your own work is kept apart, whatever you change here.", {
        "Make this my work": () => this.#adopt(),
        "Back to my work": () => location.assign("#"),
      });
    } catch (failure) {
      if (!(failure instanceof LinkError)) throw failure;
      this.#openOwn();
      showBanner("link", `${failure.message} Your own work is shown instead.`);
    }
  }

  change(changes) {
    this.work = { ...this.work, ...changes };
    this.#shelf.save(this.work, this.place);
  }

  /** Another tab may have stored newer work, which merely looking at this must not overwrite. */
  moveTo(place) {
    this.place = place;
    this.#shelf.save(this.#shelf.load()?.work ?? this.work, place);
  }

  /** Puts other work in the place of what is open. */
  replace(changes) {
    this.change(changes);
    this.#onOpen();
  }

  /** Offers to bring back work that has just been replaced. */
  offerBack(old) {
    const bringBack = () => {
      dropBanner("replaced");
      this.replace(old);
    };
    showBanner("replaced", `This has taken the place of your ${old.name}.`, {
      "Bring it back": bringBack,
      Dismiss: () => dropBanner("replaced"),
    });
  }

  async link() {
    return new URL(`#${await toFragment(this.work, this.place)}`, location.href).href;
  }

  #open(shelf, { work, place }) {
    this.#shelf = shelf;
    this.work = work;
    this.place = place;
    this.#onOpen();
  }

  #openOwn() {
    this.#open(ownShelf, ownShelf.load() ?? { work: this.#firstWork, place: "" });
  }

  #adopt() {
    const old = ownShelf.load();
    this.#shelf = ownShelf;
    this.change({});
    history.replaceState(null, "", location.pathname + location.search);
    dropBanner("link");
    if (old) this.offerBack(old.work);
  }
}

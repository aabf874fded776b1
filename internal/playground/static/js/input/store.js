// Keeps each tab's desk, files included, in this browser, so that a reload loses nothing.

import { blankDesk, isWorthKeeping, newId } from "./desk.js";

const name = "alphacut";
const mostDesks = 30;
const prefix = `${location.pathname} `;
const tabKey = `alphacut-desk ${location.pathname}`;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

const database = (async () => {
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore(name);
  return resultOf(request);
})();

/** @param {IDBTransactionMode} mode */
const openStore = async (mode) => (await database).transaction(name, mode).objectStore(name);

let key = prefix + newId();

/** Returns the stored desks, the latest first, and forgets the oldest. @returns {Promise<StoredDesk[]>} */
async function storedDesks() {
  const store = await openStore("readwrite");
  /** @type {StoredDesk[]} */
  const desks = await resultOf(store.getAll(IDBKeyRange.bound(prefix, `${prefix}\uffff`)));
  desks.sort((a, b) => b.savedAt - a.savedAt);
  for (const old of desks.slice(mostDesks)) store.delete(old.key);
  return desks;
}

/**
 * Returns this tab's desk. A new tab gets an empty one, with the other tabs' inputs on its shelf.
 * A browser may forbid storage, and the page then works without.
 * @returns {Promise<Desk>}
 */
export async function load() {
  try {
    const earlierKey = sessionStorage.getItem(tabKey);
    // A duplicated tab starts with the same key, so only a reload may go on writing to it.
    const [navigation] = performance.getEntriesByType("navigation");
    if (earlierKey && navigation instanceof PerformanceNavigationTiming && navigation.type === "reload") key = earlierKey;
    const desks = await storedDesks();
    const own = desks.find((stored) => stored.key === earlierKey);
    if (own) return own.desk;
    return {
      ...blankDesk(),
      shelf: desks.flatMap(({ desk }) => [desk.input, ...desk.shelf].filter(isWorthKeeping).slice(0, 1)),
      layouts: desks[0]?.desk.layouts ?? {},
    };
  } catch {
    return blankDesk();
  }
}

/** Returns the inputs that the page kept for all tabs together, before each had a desk. @returns {Promise<SharedInput[]>} */
export async function loadShared() {
  try {
    /** @type {{ input: SharedInput, shelf: SharedInput[] } | undefined} */
    const shared = await resultOf((await openStore("readonly")).get(location.pathname));
    return shared ? [shared.input, ...shared.shelf].filter((input) => input.own) : [];
  } catch {
    return [];
  }
}

let unsaved = 0;
let hasFailed = false;
window.addEventListener("beforeunload", (event) => {
  if (unsaved > 0 || hasFailed) event.preventDefault();
});

/** Until the desk has been written, leaving the page asks first. @param {Desk} desk */
export async function save(desk) {
  unsaved++;
  try {
    const store = await openStore("readwrite");
    // A tab that has only looked at examples must not push another's work out of the store.
    if (isWorthKeeping(desk.input) || sessionStorage.getItem(tabKey)) {
      store.put({ key, desk, savedAt: Date.now() }, key);
      sessionStorage.setItem(tabKey, key);
    }
    await new Promise((resolve, reject) => {
      store.transaction.oncomplete = resolve;
      store.transaction.onabort = reject;
    });
    hasFailed = false;
  } catch {
    hasFailed = isWorthKeeping(desk.input);
  }
  unsaved--;
}

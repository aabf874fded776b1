// Keeps the user's input, files included, in this browser, so that a reload loses nothing.

const [name, key] = ["alphacut", location.pathname];

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

const database = (async () => {
  const request = indexedDB.open(name);
  request.onupgradeneeded = () => request.result.createObjectStore(name);
  return settled(request);
})();

/** A browser may forbid storage. The page then works without. @returns {Promise<Desk | undefined>} */
export function load() {
  return database.then((db) => settled(db.transaction(name).objectStore(name).get(key))).catch(() => undefined);
}

let unsaved = 0;
window.addEventListener("beforeunload", (event) => unsaved > 0 && event.preventDefault());

/** Until it has been written, leaving the page asks first. @param {Desk} desk */
export async function save(desk) {
  unsaved++;
  try {
    const transaction = (await database).transaction(name, "readwrite");
    transaction.objectStore(name).put(desk, key);
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = reject;
    });
    unsaved--;
  } catch {
    if (!desk.input.own) unsaved--;
  }
}

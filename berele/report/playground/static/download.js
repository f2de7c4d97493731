// Fetching Pyodide and the library. Nothing here runs until the reader asks for a result.
"use strict";

const SETTINGS = JSON.parse(document.querySelector(".bench").dataset.settings);
const SILENCE_LIMIT = 30_000;

// A page opened from a disk may not fetch its neighbours, but may load a script that calls this.
function deliver(content) {
  document.currentScript.content = content;
}

function fromScript(src) {
  return new Promise((resolve, reject) => {
    const script = element("script", { src });
    const finish = () => {
      script.remove();
      if (script.content) resolve(script.content);
      else reject(new Error(`The report’s file ${src} is missing or damaged. Write the report again.`));
    };
    script.onload = script.onerror = finish;
    document.head.append(script);
  });
}

async function fromFolder(name, count) {
  const decoded = atob(await fromScript(`${SETTINGS.runtime.address}${name}.js`));
  const bytes = new Uint8Array(decoded.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = decoded.charCodeAt(i);
  count(bytes.length);
  return bytes.buffer;
}

async function fromNetwork(name, count, signal) {
  const { address, host } = SETTINGS.runtime;
  const chunks = [];
  let response;
  try {
    response = await fetch(address + name, { signal, credentials: "omit", referrerPolicy: "no-referrer" });
    const reader = response.body.getReader();
    for (let read; !(read = await reader.read()).done; ) {
      chunks.push(read.value);
      count(read.value.length);
    }
  } catch {
    const cause = navigator.onLine ? `${host} did not answer, so you may be offline` : "you are offline";
    throw new Error(`Python could not be loaded: ${cause}. Connect to the network and try again, or write the report with berele check --pyodide, which needs no connection.`);
  }
  if (!response.ok) throw new Error(`Python could not be loaded: ${host} answered ${response.status} for ${name}.`);
  return new Blob(chunks).arrayBuffer();
}

async function requirePinned(name, bytes) {
  const { size, sha256 } = SETTINGS.runtime.files[name];
  // A browser withholds its digests from a page on plain HTTP, where they would prove nothing.
  const digest = crypto.subtle && new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const found = digest ? [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("") : sha256;
  if (bytes.byteLength !== size || found !== sha256) {
    throw new Error(`Python could not be loaded: ${name} is not the pinned file, so it was not run.`);
  }
}

async function download(onProgress) {
  const { files, host } = SETTINGS.runtime;
  const total = Object.values(files).reduce((sum, file) => sum + file.size, 0);
  const stopper = new AbortController();
  let received = 0;
  let silence;
  const count = (bytes) => {
    if (stopper.signal.aborted) return;
    clearTimeout(silence);
    if (host) silence = setTimeout(() => stopper.abort(), SILENCE_LIMIT);
    onProgress((received += bytes), total);
  };
  const file = async (name) => {
    const bytes = await (host ? fromNetwork : fromFolder)(name, count, stopper.signal);
    await requirePinned(name, bytes);
    return [name, bytes];
  };
  count(0);
  try {
    const [library, ...runtime] = await Promise.all([fromScript("assets/playground-library.js"), ...Object.keys(files).map(file)]);
    return { ...library, runtime: Object.fromEntries(runtime) };
  } finally {
    clearTimeout(silence);
    stopper.abort();
  }
}

// Runs the compiler, off the page's thread. A request names a method of Exports.cs, and gets its answer.

async function load() {
  const { dotnet } = await import("./compiler/dotnet.js");
  const onDownloadResourceProgress = (loaded, total) => postMessage({ progress: loaded / total });
  const runtime = await dotnet.withModuleConfig({ onDownloadResourceProgress }).create();
  const assembly = await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName);
  return assembly.Tiger.Playground.Exports;
}

const loading = load();
loading.catch((failure) => postMessage({ failure: `The compiler could not be loaded (${failure.message}).` }));

const print = (printed) => postMessage({ printed });

addEventListener("message", async ({ data: { method, values } }) => {
  const exports = await loading;
  try {
    postMessage({ answer: exports[method](...values, ...(method === "Run" ? [print] : [])) });
  } catch (failure) {
    const reason = String(failure.message).split("\n")[0];
    postMessage({
      failure: `The compiler gave out (${reason}), and has been restarted. This may be too much for a browser.`,
      hadLoaded: true,
    });
  }
});

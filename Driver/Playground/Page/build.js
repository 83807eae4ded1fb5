// Writes the page's files into the folder that is named. The compiler's own, in compiler/, come from dotnet.
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = path.dirname(fileURLToPath(import.meta.url));
const explorer = path.join(here, "../../Library/Explorer/Page");
const sampleFolder = path.join(here, "../../../fixtures/samples");
const outdir = path.resolve(process.argv[2]);

const read = (...parts) => readFileSync(path.join(...parts), "utf8");

function samples() {
  const files = readdirSync(sampleFolder).sort();
  const named = (pattern) =>
    files.filter((name) => pattern.test(name)).map((name) => ({ name, text: read(sampleFolder, name) }));
  return named(/\.(tig|ir)$/).map((sample) => {
    const input = path.join(sampleFolder, sample.name.replace(/\w+$/, "in"));
    const imports = named(/\.tih$/).filter(({ name }) => sample.text.includes(`"${name}"`));
    return { ...sample, imports, input: existsSync(input) ? read(input) : "" };
  });
}

/** Makes `import samples from "samples"` work. */
const samplesModule = {
  name: "samples",
  setup(bundler) {
    bundler.onResolve({ filter: /^samples$/ }, () => ({ path: "samples", namespace: "samples" }));
    bundler.onLoad({ filter: /^/, namespace: "samples" }, () => ({
      contents: JSON.stringify(samples()),
      loader: "json",
    }));
  },
};

/** The licences of the packages in the bundle, which ask to go wherever their code does. */
function licences(inputs) {
  const packages = new Set(inputs.map((input) => input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0]).filter(Boolean));
  const bundled = [...packages].sort().map((folder) => `${path.basename(folder)}\n\n${read(here, folder, "LICENSE")}`);
  return [...bundled, read(explorer, "vendor/dagre.min.js.LEGAL.txt")].join("\n\n");
}

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["main.js", "worker.js", "playground.css"],
  external: ["./compiler/*"],
  plugins: [samplesModule],
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
});
const markup = read(here, "index.html").replace("<!-- PANES -->", () => read(explorer, "panes.html"));
writeFileSync(path.join(outdir, "index.html"), markup);
writeFileSync(path.join(outdir, "LICENCES.txt"), licences(Object.keys(metafile.inputs)));
copyFileSync(path.join(explorer, "vendor/dagre.min.js"), path.join(outdir, "dagre.min.js"));

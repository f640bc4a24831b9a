/** Keeps the manifest to what a page can use: the elements, with their public members. */
const publicElementsOnly = {
  name: "public-elements-only",
  packageLinkPhase({ customElementsManifest: manifest }) {
    for (const module of manifest.modules) {
      module.declarations = module.declarations.filter((declaration) => declaration.tagName);
      module.exports = module.exports.filter((entry) =>
        module.declarations.some(({ name }) => name === entry.declaration.name),
      );
      for (const declaration of module.declarations) {
        // The analyzer takes a view's protected `engine` for public, since the constructor assigns it.
        declaration.members = declaration.members?.filter(
          (member) => !member.static && (member.privacy ?? "public") === "public" && member.name !== "engine",
        );
        // The analyzer also lists what it sees dispatched, by the name of the constant.
        declaration.events = declaration.events?.filter(({ name }) => !/^[A-Z_]+$/.test(name));
      }
    }
    manifest.modules = manifest.modules
      .filter((module) => module.declarations.length > 0)
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  },
};

const wordLists = new Map();

/** Writes out a type such as `Paging` as its words, for editors to offer. */
const spelledOutTypes = {
  name: "spelled-out-types",
  collectPhase({ ts, node }) {
    const words = ts.isTypeAliasDeclaration(node) && node.type.types?.map((type) => type.getText());
    if (words && words.every((word) => word.startsWith('"')))
      wordLists.set(node.name.text, words.join(" | "));
  },
  packageLinkPhase({ customElementsManifest: manifest }) {
    const elements = manifest.modules.flatMap(({ declarations }) => declarations);
    for (const { type } of elements.flatMap(({ attributes = [] }) => attributes))
      if (type) type.text = type.text.replace(/^\w+/, (name) => wordLists.get(name) ?? name);
  },
};

export default {
  globs: ["components/**/*.ts"],
  litelement: true,
  packagejson: false,
  plugins: [publicElementsOnly, spelledOutTypes],
};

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
        declaration.members = declaration.members?.filter(
          (member) => !member.static && (member.privacy ?? "public") === "public",
        );
      }
    }
    manifest.modules = manifest.modules
      .filter((module) => module.declarations.length > 0)
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  },
};

export default {
  globs: ["components/**/*.ts"],
  litelement: true,
  packagejson: false,
  plugins: [publicElementsOnly],
};

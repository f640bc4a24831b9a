declare module "*.css" {
  const styles: import("lit").CSSResult;
  export default styles;
}

import { readFileSync } from "node:fs";
import express from "express";
import { render } from "../dist/server/server.js";
import { createKit } from "./kit.js";
import { mount } from "./mount.js";

const { books, stock, files } = await createKit(process.env.DATA_DIR ?? ".data");
const app = express();

app.use(express.json());
app.use((req, res, next) => {
  req.user = "guest";
  next();
});
app.use("/api/books", mount(books));
app.use("/api/stock", mount(stock));
app.use("/api/files", mount(files));

app.get("/react/hydrated", (req, res) => {
  res.send(readFileSync("dist/react/index.html", "utf8").replace("<main>", () => `<main>${render()}`));
});
app.use(express.static("dist"));

const server = app.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  const pages = ["react/", "react/hydrated", "vue/", "svelte/"];
  for (const page of pages) console.log(`http://127.0.0.1:${server.address().port}/${page}`);
});

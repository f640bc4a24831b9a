import { fixture } from "@open-wc/testing";
import "suite-elements/file-upload";
import { serve } from "./backend.js";

export const fileOf = (name, content = "0123456789") => new File([content], name);

/** A backend for files in `chunks` chunks. `override(request)` may answer first. */
export function uploadBackend(override, chunks = 1) {
  const received = new Map();
  return serve(async (request) => {
    const answer = await override?.(request);
    if (answer) return answer;
    if (request.method === "DELETE") return [];
    if (request.path === "/upload") {
      received.set(received.size + 1, {});
      return { identifier: `${received.size}`, numberOfChunks: chunks };
    }
    const [fileID, number] = request.path.match(/\d+/g).map(Number);
    const stored = received.get(fileID);
    if (request.method === "GET") return { numberOfChunks: chunks, chunks: stored };
    stored[number] = request.headers["chunk-checksum-sha256"];
    return {
      completed: Object.keys(stored).length === chunks,
      fileID,
      mimeType: "text/plain",
      link: `/files/${fileID}`,
    };
  });
}

export const routesOf = ({ requests }) => requests.map(({ method, path }) => `${method} ${path}`);

export async function mountUpload(backend, attributes = "", content = "") {
  const form = await fixture(`<form><fieldset>
    <woltlab-core-file-upload name="files" endpoint="${backend.url}" ${attributes}>${content}</woltlab-core-file-upload>
    </fieldset><textarea></textarea><button>Send</button></form>`);
  const upload = form.querySelector("woltlab-core-file-upload");
  await upload.updateComplete;
  return { form, upload, posted: () => new FormData(form).getAll("files") };
}

/** Resolves to `uploaded`, or to the error's message. */
export const outcomeOf = (file) =>
  file.ready.then(
    () => "uploaded",
    () => file.apiError.message,
  );

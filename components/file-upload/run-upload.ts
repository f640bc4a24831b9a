import { hasInexactNumber } from "../../core/files/rules.js";
import { reportMistake } from "../base/mistakes.js";
import { localError, readableError } from "./errors.js";
import { runJob } from "./upload-jobs.js";
import type { Transfer } from "./sender.js";
import type { UploadTask } from "./transports/transport.js";
import { planFor, type UploadPlan } from "./upload-plan.js";

const REDRAW_INTERVAL = 500;
const RATE_WINDOW = 8000;
const MIN_RATE_SPAN = 1000;

/** Passes progress on to the element, with the time left at the rate of the last few seconds. */
function progressReporter(job: Transfer, signal: AbortSignal): UploadTask["onProgress"] {
  const { element, file } = job;
  let samples: { time: number; sent: number }[] = [];
  let percent: number | undefined;
  let isPaused = false;
  let hasNews = false;

  // Drawing at every event would take time from the upload, and make the figures unreadable.
  function draw(): void {
    isPaused = hasNews;
    if (!hasNews) return;
    hasNews = false;
    setTimeout(draw, REDRAW_INTERVAL);

    const { sent } = job;
    const time = performance.now();
    samples = [...samples.filter((sample) => time - sample.time < RATE_WINDOW), { time, sent }];
    const span = time - samples[0]!.time;
    const moved = sent - samples[0]!.sent;
    job.secondsLeft = span >= MIN_RATE_SPAN && moved > 0 ? ((file.size - sent) * span) / moved / 1000 : 0;
    element.requestUpdate();
  }

  return (bytes) => {
    if (signal.aborted) return;
    job.sent = Math.min(Math.round(bytes), file.size);
    if (job.note) job.setNote();
    const detail = file.size ? Math.floor((job.sent / file.size) * 100) : 100;
    if (detail !== percent) element.dispatchEvent(new CustomEvent("uploadProgress", { detail }));
    percent = detail;
    hasNews = true;
    if (!isPaused) draw();
  };
}

async function resize(job: Transfer, plan: UploadPlan, signal: AbortSignal): Promise<void> {
  const { file } = job;
  const { extensions, maximumSize } = plan;
  if (plan.resize && !job.isResized) {
    // Whatever goes wrong, the original is still right.
    const resized = await runJob(
      "resizeImage",
      { signal, settings: plan.settings },
      file,
      plan.resize,
      extensions,
    ).catch(() => undefined);
    signal.throwIfAborted();
    // A smaller picture can be a larger file.
    if (resized && (resized.size <= maximumSize || file.size > maximumSize)) job.file = resized;
  }
  job.isResized = true;
}

async function carryOut(job: Transfer, plan: UploadPlan, signal: AbortSignal): Promise<void> {
  await resize(job, plan, signal);
  signal.throwIfAborted();
  const { element, file, partial } = job;
  const { transport, settings } = plan;
  element.describe(file);
  if (file.size > plan.maximumSize) throw localError(settings, "fileSizeTooLarge", file.size);

  const task: UploadTask = {
    ...{ ...plan, file, signal, partial },
    onProgress: progressReporter(job, signal),
    onWait: (reason) => signal.aborted || job.setNote(reason),
  };
  const result = await transport.upload(task);
  signal.throwIfAborted();
  partial.discard = partial.state = undefined;
  const isRounded = hasInexactNumber(result?.fileId);
  if (isRounded)
    reportMistake(job.upload, "The server gave an id past 2^53 - 1 as a number. It must send it as text.");
  if (!result?.fileId || isRounded) throw localError(settings, "unconfirmed");

  const { fileId, mimeType = file.type, link, data, generateThumbnails } = result;
  const hasThumbnails = Boolean(generateThumbnails) && transport.generateThumbnails !== undefined;
  element.uploadCompleted(fileId, mimeType, link, data, hasThumbnails);
  if (!hasThumbnails) return;
  try {
    const made = await transport.generateThumbnails!(fileId, task);
    element.filename = made.filename ?? file.name;
    element.fileSize = made.fileSize ?? file.size;
    element.mimeType = made.mimeType ?? mimeType;
    element.setThumbnails(made.thumbnails);
  } catch (error) {
    // The file itself has arrived.
    if (!signal.aborted) element.apiError = readableError(job.upload, error, file.size);
    element.setThumbnails([]);
  }
}

/** One attempt: resizing, the transport, then thumbnails. */
export async function runUpload(job: Transfer, signal: AbortSignal): Promise<void> {
  try {
    await carryOut(job, await planFor(job), signal);
  } catch (error) {
    throw readableError(job.upload, error, job.file.size);
  }
}

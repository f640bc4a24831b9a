import type { ResizeConfiguration } from "../../core/files/rules.js";
import { DEFAULT_ENDPOINT } from "./delete-file.js";
import type { WoltlabCoreFileUploadElement } from "./file-upload.js";
import { PROTOCOLS, protocolMistake } from "./transports/protocols.js";
import type { Destination, Transport, UploadTask } from "./transports/transport.js";
import type { UploadJob } from "./upload-job.js";

/** Where an upload's files go, and by which transport. */
interface Route extends Destination {
  transport: Transport;
}

/** How a file is to be sent. It is asked for anew at each attempt, so that it follows the element's attributes. */
export interface UploadPlan
  extends Route, Pick<UploadTask, "objectType" | "context" | "retryDelays" | "connections"> {
  extensions: string[];
  maximumSize: number;
  resize?: Partial<ResizeConfiguration>;
}

export async function routeFor(upload: WoltlabCoreFileUploadElement): Promise<Route> {
  await upload.settingsReady;
  const { settings, transport } = upload;
  const protocol = upload.protocol || ("WSC_RPC_API_URL" in globalThis ? "woltlab" : "chunked");
  const mistake = protocolMistake(protocol);
  if (mistake && !transport) throw new Error(mistake);
  return {
    settings,
    endpoint: upload.endpoint || DEFAULT_ENDPOINT,
    transport: transport ?? (await PROTOCOLS[protocol]()),
  };
}

export async function planFor({ upload, element }: UploadJob): Promise<UploadPlan> {
  const { objectType, context } = element.pick!.target;
  const replaces = upload.maximumCount === 1 && upload.value.length > 0;
  return {
    objectType,
    context: JSON.stringify({ ...context, ...(replaces && { __replace: true }) }),
    retryDelays: upload.retryDelays?.match(/\d+/g)?.map(Number) ?? [],
    connections: upload.intake.connections,
    extensions: upload.extensions,
    maximumSize: upload.maximumSize > 0 ? upload.maximumSize : Infinity,
    resize: upload.intake.resize,
    ...(await routeFor(upload)),
  };
}

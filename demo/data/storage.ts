import { join } from "node:path";
import { folderStorage, s3Storage, type FileStorage } from "suite-elements/server";

/** The bucket at `url`, or else a folder. */
export function openStorage(folder: string, url = process.env.S3_URL): FileStorage {
  if (!url) return folderStorage(join(folder, "files"));
  const address = URL.canParse(url) ? new URL(url) : undefined;
  const [, bucket, prefix] = /^\/([^/]+)\/?(.*?)\/?$/.exec(address?.pathname ?? "") ?? [];
  if (!address?.protocol.startsWith("http") || !address.username || !address.password || !bucket)
    throw new Error("S3_URL must look like http://KEY:SECRET@host:port/bucket. Leave it unset for a folder.");
  return s3Storage({
    endpoint: address.origin,
    region: address.searchParams.get("region") ?? "us-east-1",
    credentials: {
      accessKeyId: decodeURIComponent(address.username),
      secretAccessKey: decodeURIComponent(address.password),
    },
    bucket,
    prefix: prefix && `${decodeURIComponent(prefix)}/`,
  });
}

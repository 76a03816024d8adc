import { lazy, type ComponentType } from "react";

/** A page whose code is fetched when it is first shown. */
export function lazyPage<Name extends string>(load: () => Promise<Record<NoInfer<Name>, ComponentType>>, name: Name) {
  return lazy(async () => ({ default: (await load())[name] }));
}

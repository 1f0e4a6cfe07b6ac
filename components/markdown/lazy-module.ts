import { useEffect, useState } from "react";

/** A hook that gives a heavy module once it has loaded. It is fetched when first needed, and again after a failure. */
export function lazyModule<Module>(load: () => Promise<Module>): (needed: boolean) => Module | undefined {
  let loaded: Module | undefined;
  let loading: Promise<Module> | undefined;
  return function useModule(needed: boolean): Module | undefined {
    const [module, setModule] = useState(loaded);
    useEffect(() => {
      if (!needed || module) return;
      loading ??= load();
      loading.then(
        (result) => {
          loaded = result;
          setModule(result);
        },
        (error: unknown) => {
          loading = undefined;
          console.warn("Formatting could not be loaded, so the source is shown.", error);
        },
      );
    }, [needed, module]);
    return module;
  };
}

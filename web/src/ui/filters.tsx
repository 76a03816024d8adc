import { useEffect, useEffectEvent, useState } from "react";
import { useSearchParams } from "wouter";
import { TextInput } from "../form/controls";

function useParameters() {
  const [params, setParams] = useSearchParams();
  function set(changes: Partial<Record<string, string>>) {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParams(next, { replace: true });
  }
  return [params, set] as const;
}

export function usePage(name = "page") {
  const [params, set] = useParameters();
  return {
    page: Math.max(1, Math.trunc(Number(params.get(name))) || 1),
    onPage: (page: number) => set({ [name]: String(page) }),
  };
}

/** A list's filters and page, kept in the address so that a view can be shared, reloaded and gone back to. */
export function useFilters<const Name extends string>(...names: Name[]) {
  const [params, set] = useParameters();
  const filters = Object.fromEntries(names.map((name) => [name, params.get(name) || undefined])) as Record<
    Name,
    string | undefined
  >;
  return {
    ...usePage(),
    filters,
    filtered: names.some((name) => filters[name]),
    change: (changes: Partial<Record<Name, string>>) => set({ ...changes, page: undefined }),
    clear: () => set(Object.fromEntries([...names, "page"].map((name) => [name, undefined]))),
  };
}

interface SearchProps {
  label: string;
  placeholder?: string;
  value?: string;
  onChange: (value: string) => void;
}

/** Reports its text after a pause in the typing. */
export function SearchBox({ value = "", onChange, ...text }: SearchProps) {
  const [typed, setTyped] = useState<string>();
  const report = useEffectEvent((text: string) => {
    onChange(text);
    setTyped(undefined);
  });
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => report(typed), 300);
    return () => clearTimeout(timer);
  }, [typed]);
  return <TextInput {...text} type="search" value={typed ?? value} onChange={setTyped} />;
}

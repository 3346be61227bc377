import { useSearchParams } from "../../_ui/mod.ts";

/** The id of the record whose drawer is open. It is in the address, so that other pages can link to it. */
export function useOpened(parameter: string): [number | undefined, (id?: number) => void] {
  const [search, setSearch] = useSearchParams();
  const open = (id?: number) => setSearch(id === undefined ? {} : { [parameter]: `${id}` }, { replace: true });
  return [Number(search.get(parameter)) || undefined, open];
}

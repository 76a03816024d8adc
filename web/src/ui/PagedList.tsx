import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { whole } from "../api/client";
import { usePage } from "./filters";
import { Loaded, Skeleton } from "./Loaded";
import { Pager, Table, type TableProps } from "./Table";

type Listing<Row> = { data: Row[]; meta: ComponentProps<typeof Pager>["meta"] };

interface Props<Row> extends Omit<TableProps<Row>, "rows"> {
  queryKey: unknown[];
  load: (page: number) => Promise<{ data?: Listing<Row> }>;
  /** Milliseconds between reloads, for a list that changes by itself. */
  every?: number;
  /** The parameter that holds the page, for a second list on one page. */
  pageKey?: string;
}

/** One of the API's lists as a table, with its page in the address. */
export function PagedList<Row>({ queryKey, load, every, pageKey, ...table }: Props<Row>) {
  const { page, onPage } = usePage(pageKey);
  const list = useQuery({
    queryKey: [...queryKey, page],
    queryFn: () => whole(load(page)),
    placeholderData: keepPreviousData,
    refetchInterval: every,
  });
  return (
    <Loaded query={list}>
      {({ data, meta }) => (
        <>
          {meta.page > 1 && meta.total <= (meta.page - 1) * meta.per_page ? (
            <Skeleton />
          ) : (
            <Table {...table} rows={data} />
          )}
          <Pager meta={meta} onPage={onPage} />
        </>
      )}
    </Loaded>
  );
}

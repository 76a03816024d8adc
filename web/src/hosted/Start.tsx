import { useMutation, useQuery } from "@tanstack/react-query";
import { Store } from "lucide-react";
import { useLocation, useParams } from "wouter";
import { hasCode } from "../api/ApiError";
import { api, data } from "../api/client";
import { orMissing } from "../api/queries";
import { common } from "../i18n/common.text";
import { chooseLocale, currentLocale } from "../i18n/locale";
import { useText } from "../i18n/translate";
import { Button } from "../ui/Button";
import { Loaded } from "../ui/Loaded";
import { ErrorNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Ended } from "./Ended";
import { hostedText } from "./hosted.text";
import { keepVisit } from "./visit";

/** Where a hosted link leads. Using it up takes a press, since chat apps and mail scanners open links. */
export function Start() {
  const [t, c] = [useText(hostedText), useText(common)];
  const params = { path: useParams<{ token: string }>() };
  const [, navigate] = useLocation();
  const link = useQuery({
    queryKey: ["hosted-link", params.path.token],
    queryFn: () => data(api.GET("/hosted/links/{token}", { params })).catch(orMissing),
    staleTime: Infinity,
  });
  const way = { refreshUrl: link.data?.refresh_url, returnUrl: link.data?.return_url };
  const open = useMutation({
    async mutationFn() {
      const { access_token } = await data(api.POST("/hosted/links/{token}", { params }));
      keepVisit({ token: access_token, ...way });
      // The link may have named the language, and the next address does not.
      chooseLocale(currentLocale());
      navigate("/hosted/onboarding", { replace: true });
    },
  });
  return (
    <Loaded query={link}>
      {(state) =>
        !state?.is_open || hasCode(open.error, "LINK_INVALID") ? (
          <Ended {...way} />
        ) : (
          <Panel icon={Store} title={t("start")} lead={t("startLead")}>
            <ErrorNotice error={open.error} />
            <Button variant="primary" busy={open.isPending} onClick={() => open.mutate()}>
              {c("continue")}
            </Button>
          </Panel>
        )
      }
    </Loaded>
  );
}

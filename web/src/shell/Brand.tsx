import { useState } from "react";
import { Link } from "wouter";
import { useConfig } from "./config";

export function Brand({ href }: { href: string }) {
  const { brand_name, brand_logo_url } = useConfig();
  const [broken, setBroken] = useState(false);
  return (
    <Link className="brand" href={href}>
      {brand_logo_url && !broken ? (
        <img src={brand_logo_url} alt="" onError={() => setBroken(true)} />
      ) : (
        <span className="brand-mark" aria-hidden>
          {[...brand_name][0]}
        </span>
      )}
      <bdi>{brand_name}</bdi>
    </Link>
  );
}

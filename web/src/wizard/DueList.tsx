import { Link } from "wouter";
import { answersText } from "../application/answers.text";
import { fullLabel, type Application } from "../application/form";
import { useText } from "../i18n/translate";
import { errorAt } from "./problems";

/** The address of a field's step, which opens with the focus on that field. */
export const linkTo = (path: string) => `/onboarding/${path.split(".")[0]}?field=${encodeURIComponent(path)}`;

export function DueList({ application, paths }: { application: Application; paths: string[] }) {
  const t = useText(answersText);
  return (
    <ul className="due-list">
      {paths.map((path) => (
        <li key={path}>
          <Link href={linkTo(path)}>{fullLabel(application, path, t)}</Link>{" "}
          <bdi className="prose">{errorAt(application, path)}</bdi>
        </li>
      ))}
    </ul>
  );
}

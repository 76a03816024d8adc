import { useQuery } from "@tanstack/react-query";
import { ArrowUp, MessageCircleQuestion } from "lucide-react";
import { api, data } from "../../api/client";
import { useAction } from "../../api/queries";
import { Confirm } from "../../form/FormDialog";
import { Button } from "../../ui/Button";
import { Empty, Loaded } from "../../ui/Loaded";
import { ErrorNotice } from "../../ui/Notice";
import { Page } from "../../ui/Page";
import { Table } from "../../ui/Table";
import { QuestionForm } from "./QuestionForm";
import { pathOf, splice, STEPS, TYPES, type Listed } from "./questions";

export function OwnQuestions() {
  const query = useQuery({ queryKey: ["own-questions"], queryFn: () => data(api.GET("/admin/questions")) });
  return (
    <Page
      title="Questions"
      lead="Add your own to the wizard. Drafts follow a change at once; submitted cases keep the questions that they answered."
      actions={query.data && <QuestionForm listed={query.data} index={query.data.questions.length} />}
    >
      <Loaded query={query}>{(listed) => <List listed={listed} />}</Loaded>
    </Page>
  );
}

function List({ listed }: { listed: Listed }) {
  const { questions } = listed;
  const raise = useAction((index: number) =>
    splice(listed, index - 1, 2, ...questions.slice(index - 1, index + 1).reverse()),
  );
  return (
    <>
      <ErrorNotice error={raise.error} />
      <Table
        label="Questions"
        rows={questions}
        rowKey={pathOf}
        empty={
          <Empty icon={MessageCircleQuestion} title="No questions of your own yet">
            Ask for a licence, a figure or a choice, of everyone or only where a condition holds.
          </Empty>
        }
        columns={{
          Question: (question) => (
            <>
              <bdi>{question.label.en}</bdi>
              <span className="subline">{pathOf(question)}</span>
            </>
          ),
          Step: ({ step }) => STEPS[step as keyof typeof STEPS],
          Answer: ({ type, required }) => `${TYPES[type]}${required ? "" : ", optional"}`,
          Asked: ({ when }) => (when ? <span className="subline">{when}</span> : "Always"),
        }}
        actions={(question) => {
          const index = questions.indexOf(question);
          return (
            <>
              {index > 0 && (
                <Button
                  compact
                  icon={ArrowUp}
                  aria-label={`Move up: ${question.label.en}`}
                  busy={raise.isPending}
                  onClick={() => raise.mutate(index)}
                />
              )}
              <QuestionForm listed={listed} index={index} />
              <Confirm
                label="Remove"
                button={{ compact: true }}
                title="Remove this question?"
                lead="Drafts lose their answer to it. Submitted cases keep theirs."
                danger
                send={() => splice(listed, index, 1)}
                done="Question removed"
              />
            </>
          );
        }}
      />
    </>
  );
}

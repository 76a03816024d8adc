use shared::{
    domain::setup::SetupProgress,
    http::{Answer, Cx, Reply},
    route,
    tenancy::Insider,
};

route! {
    name: "setup-progress", path: "/me/setup-progress", size: Standard, needs: [Read];
    GET read -> [200], "The setup checklist";
}

async fn read(cx: Cx, insider: Insider) -> Reply<SetupProgress> {
    cx.store().setup_progress(&insider.organization, None).await.map(Answer::new)
}

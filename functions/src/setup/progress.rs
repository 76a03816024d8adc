use shared::{
    domain::setup::SetupProgress,
    http::{Answer, Cx, Reply},
    route,
    tenancy::Teammate,
};

route! {
    name: "setup-progress", path: "/me/setup-progress", size: Standard, needs: [Read];
    GET read -> [200], "The setup checklist";
}

async fn read(cx: Cx, teammate: Teammate) -> Reply<SetupProgress> {
    cx.store().setup_progress(&teammate.organization).await.map(Answer::new)
}

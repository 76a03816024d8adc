use shared::route;

use super::me::read;

route! {
    name: "auth-me", path: "/auth/me", size: Standard, needs: [];
    GET read -> [200], "The same as GET /me";
}

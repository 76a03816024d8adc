use shared::route;

use super::me::refresh;

route! {
    name: "refresh", path: "/auth/refresh", size: Standard, needs: [];
    POST refresh -> [200] Unkeyed, "Read /me, and have it copied to Clerk's public metadata";
}

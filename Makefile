# `cargo run` starts Gangway; everything else is here. Tools that a target needs are installed into .tools/.

GANGWAY := cargo run --quiet --

export AWS_EC2_METADATA_DISABLED := true
export SAM_CLI_TELEMETRY := 0

.PHONY: run demo generate test test-rust test-web lint dist

run:
	cargo run

demo:
	$(GANGWAY) demo

generate:
	$(GANGWAY) generate

test: test-rust test-web

test-rust:
	$(GANGWAY) generate --check
	cargo test --workspace --lib --tests

test-web: web/node_modules/.package-lock.json
	cargo build
	infra/scripts/ensure-chromium
	cd web && npm test

lint: web/node_modules/.package-lock.json
	cargo fmt --all --check
	cargo clippy --workspace --all-targets -- -D warnings
	cd web && npm run lint && npm run typecheck

web/node_modules/.package-lock.json: web/package-lock.json
	cd web && npm ci --no-audit --no-fund

# The runner with the web app and the template inside it, as one archive in dist/.
dist: web/node_modules/.package-lock.json
	cd web && npm run build
	GANGWAY_SKIP_WEB_BUILD=0 cargo build --release
	infra/scripts/archive

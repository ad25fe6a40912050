# Sourced first by every script: stops on errors, moves to the repository root, and defines what all of them use.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

# step COMMAND...: announces a command and runs it.
step() {
  say "$*"
  "$@"
}

# rustup_add KIND NAME. The time limit is for networks that drop the download without refusing it.
rustup_add() {
  has rustup || return 1
  if has timeout; then
    step timeout 120 rustup "$1" add "$2"
  else
    step rustup "$1" add "$2"
  fi
}

# apt_install PACKAGE...
apt_install() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
  say "Installing with apt-get: $*"
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "$@"
}

TOOLS=${ISPL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/ispl-tools}
export PATH=$TOOLS/bin:$PATH

# need_cargo_tool BINARY CRATE VERSION [FLAG]... Unoptimised builds install faster and are quick enough to run.
need_cargo_tool() {
  [ "$("$1" --version 2>/dev/null)" = "$1 $3" ] && return
  say "Installing $2 $3 into $TOOLS (once; it takes a few minutes)"
  cargo install --force --debug --config profile.dev.debug=0 --root "$TOOLS" --bin "$1" "$2@$3" "${@:4}"
}

has cargo || die "Rust is needed: see https://rustup.rs"
has npm || die "Node.js 20.19 or later is needed, with npm: see https://nodejs.org"

# What a wasm build needs. Source it in a subshell: it may switch that shell to another rustc.

WASM=wasm32-unknown-unknown
WASM_PACK_VERSION=0.15.1

need_wasm_tools() {
  mkdir -p "$TOOLS/bin"
  : >"$TOOLS/bin/wasm-pack.stamp" # an empty stamp turns off wasm-pack's update check
  need_cargo_tool wasm-pack wasm-pack "$WASM_PACK_VERSION" --locked
  # The command must match the crate exactly. Its lock file names a version that some registries lack, so cargo
  # chooses the dependencies, among those that this compiler can build.
  local crate
  crate=$(cargo pkgid --locked wasm-bindgen)
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "${crate##*@}" --config 'resolver.incompatible-rust-versions="fallback"'
}

# Named after Debian's compiler, because a standard library works only with the compiler that built it.
debian_sysroot() { echo "$TOOLS/sysroot-$(/usr/bin/rustc -vV 2>/dev/null | cksum | cut -d' ' -f1)"; }

# build_debian_sysroot DIRECTORY. Its bin/rustc is written last, so an interrupted build is started again.
build_debian_sysroot() {
  local root=$1 host
  host=$(rustc --print host-tuple)
  say "Building the wasm standard library into $root (once; it takes a few minutes)"
  rm -rf "$root"
  mkdir -p "$root"/{bin,build/src} "$root"/lib/rustlib/{"$host",$WASM/lib}
  ln -s "/usr/lib/rustlib/$host/lib" "$root/lib/rustlib/$host/lib"
  ln -s "$(rustc --print sysroot)/lib/rustlib/$host/bin" "$root/lib/rustlib/$host/bin" # for rust-lld
  printf '[package]\nname="empty"\nedition="2021"\n[workspace]\n' >"$root/build/Cargo.toml"
  : >"$root/build/src/lib.rs"
  (cd "$root/build" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
    cargo build --release --target $WASM --target-dir target -Zbuild-std=std,panic_abort)
  find "$root/build/target/$WASM" -name 'lib*-*.rlib' ! -name 'libempty*' -exec cp {} "$root/lib/rustlib/$WASM/lib" \;
  rm -rf "$root/build"
  printf '#!/bin/sh\nexec /usr/bin/rustc --sysroot "%s" "$@"\n' "$root" >"$root/bin/rustc"
  chmod +x "$root/bin/rustc"
}

use_debian_rustc() {
  has apt-get || die "The $WASM target is missing. Install it with: rustup target add $WASM"
  say "Using Debian's Rust compiler for wasm"
  [ -x /usr/bin/rustc ] && [ -d /usr/lib/rustlib/src/rust/library ] || apt_install rustc-web rust-web-src
  local root
  root=$(debian_sysroot)
  [ -x "$root/bin/rustc" ] || build_debian_sysroot "$root"
  export PATH=$root/bin:$PATH RUSTC=$root/bin/rustc
}

# Prefers rustup's target, but does not wait for its download again once the fallback has been built.
need_wasm_target() {
  if [ "${ISPL_WASM_STD:-}" != debian ]; then
    [ -d "$(rustc --print target-libdir --target $WASM)" ] && return
    [ ! -x "$(debian_sysroot)/bin/rustc" ] && rustup_add target $WASM && return
  fi
  use_debian_rustc
}

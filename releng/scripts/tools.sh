# Finds or fetches what the build needs. Sourced by scripts that have set $root to the checkout.

maven_version=3.9.16
cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/forager
products=$root/releng/product/target/products/forager
stamp=$root/releng/product/target/built
case $(uname) in
  Darwin) product=$products/macosx/cocoa/aarch64/Forager.app/Contents/Eclipse ;;
  *) product=$products/linux/gtk/x86_64 ;;
esac
. "$root/releng/product/files/find-java.sh"

say() {
  printf '%s\n' "$*" >&2
}

fail() {
  say "error: $*"
  exit 1
}

# Installs the Debian packages that are missing where that needs no password, and otherwise names them.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "If something is missing, install your system's equivalents of these Debian packages: $*"
    return 0
  fi
  missing=
  for package; do
    # Newer releases add "t64" to the names of some libraries.
    dpkg-query -W -f '${Status}\n' "$package" "${package}t64" 2>/dev/null | grep -q 'ok installed' ||
      missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  as_root=
  if [ "$(id -u)" != 0 ]; then
    sudo -n true 2>/dev/null || fail "Packages are missing. Install them with: sudo apt-get install$missing"
    as_root="sudo -n"
  fi
  say "Installing$missing"
  $as_root apt-get update -qq >/dev/null || say "The package lists could not all be updated."
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=120 $missing >/dev/null || fail "These packages could not be installed:$missing"
}

need_jdk() {
  JAVA_HOME=$(find_java javac) || fail "Building Forager needs a JDK, version 21 or later. Install one, or set JAVA_HOME."
  export JAVA_HOME
}

# Tycho needs Maven 3.9. An older Maven fetches it, which also honours the user's mirrors.
need_maven() {
  need_jdk
  maven=$cache/apache-maven-$maven_version/bin/mvn
  [ ! -x "$maven" ] || return 0
  command -v mvn >/dev/null || need_packages maven
  command -v mvn >/dev/null || fail "Building Forager needs Maven, of any version 3. Install it."
  say "Fetching Maven $maven_version"
  mkdir -p "$cache"
  # Outside the checkout, because an old Maven cannot load .mvn/extensions.xml.
  scratch=$(mktemp -d)
  (cd "$scratch" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    "-Dartifact=org.apache.maven:apache-maven:$maven_version:tar.gz:bin" -DoutputDirectory=. >log 2>&1) ||
    { cat "$scratch/log" >&2; fail "Maven $maven_version could not be fetched."; }
  unpacked=$(mktemp -d "$cache/maven.XXXXXX")
  tar -xzf "$scratch"/apache-maven-*.tar.gz -C "$unpacked"
  [ -x "$maven" ] || mv "$unpacked/apache-maven-$maven_version" "$cache/"
  rm -rf "$scratch" "$unpacked"
}

# One build at a time in a checkout; the lock goes with the calling shell.
lock_build() {
  command -v flock >/dev/null || return 0
  exec 9<"$root/pom.xml"
  flock -n 9 || { say "Waiting for another build of this checkout."; flock 9; }
}

# Builds from scratch with these Maven arguments, and records that the product is up to date.
build() {
  need_maven
  began=$(mktemp)
  (cd "$root" && ${build_wrapper:-} "$maven" -B clean "$@" 9<&-) || { rm -f "$began"; return 1; }
  touch -r "$began" "$stamp"
  rm -f "$began"
}

# As build, but shows only progress, unless it fails.
build_quietly() {
  need_maven
  log=$(mktemp)
  { build "$@" 2>&1 || echo "The build failed."; } | tee "$log" | {
    fetched=0
    while IFS= read -r line; do
      case $line in
        *"Downloaded from"*)
          fetched=$((fetched + 1))
          [ $((fetched % 100)) != 0 ] || say "  fetched $fetched files" ;;
        *"Building "*\[*/*\]) say "  [${line##*\[} $(echo "$line" | sed 's/.*Building //; s/ 0\.[0-9].*//; s/^\[[a-z-]*\] //')" ;;
      esac
    done
  }
  if [ "$(tail -n 1 "$log")" = "The build failed." ]; then
    tail -n 40 "$log" >&2
    fail "The build failed. Its whole log is $log"
  fi
  rm -f "$log"
}

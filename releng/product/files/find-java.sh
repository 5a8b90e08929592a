# Finds Java 21 or later, though the system's default may be older. Sourced by the launchers.

# Sets $java_release to the feature release of the Java in folder $1, without starting it.
read_java_release() {
  java_release=0
  [ -r "$1/release" ] || return 0
  while IFS= read -r line; do
    case $line in
      JAVA_VERSION=*)
        line=${line#*\"}
        java_release=${line%%[!0-9]*} ;;
    esac
  done <"$1/release"
}

is_java() {
  [ -x "$1/bin/$2" ] && read_java_release "$1" && [ "${java_release:-0}" -ge 21 ]
}

# Prints the folder of a Java that has the tool $1: JAVA_HOME's, the path's, or the newest installed.
find_java() {
  on_path=$(readlink -f "$(command -v "$1")" 2>/dev/null) || on_path=
  for candidate in "${JAVA_HOME:-}" "${on_path%/bin/*}"; do
    if is_java "$candidate" "$1"; then
      printf '%s\n' "$candidate"
      return 0
    fi
  done
  newest=0
  for candidate in /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /opt/homebrew/opt/openjdk*/libexec/*/Contents/Home \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if is_java "$candidate" "$1" && [ "$java_release" -gt "$newest" ]; then
      newest=$java_release
      found=$candidate
    fi
  done
  [ "$newest" != 0 ] && printf '%s\n' "$found"
}

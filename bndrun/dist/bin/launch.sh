# Shared by the launcher of the distribution and the one in the source tree.

fail() {
  echo "cplp: $1" >&2
  exit 1
}

# Sets $java and its $version.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null ||
    fail "Java was not found${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install Java 17 or newer, and put it on the path or set JAVA_HOME."
  # Unlike -version, this starts no virtual machine. Java 8 calls itself 1.8.
  version=$("$java" -fullversion 2>&1 | sed -n 's/.*version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ "${version:-17}" -ge 17 ] ||
    fail "Java $version is too old. Install Java 17 or newer, and put it on the path or set JAVA_HOME."
}

# Takes the jar and its arguments.
launch() {
  # Java cannot tell which of its streams are terminals.
  [ -t 0 ] && interactive=true || interactive=false
  [ -t 2 ] && terminal=true || terminal=false
  # Newer Javas warn at every start of what Felix and SQLite do.
  [ "${version:-17}" -ge 24 ] && quiet='--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED' || quiet=
  # A run is over in seconds, so smaller units of compilation pay off. JAVA_OPTS comes later, and wins.
  tuning='-XX:+IgnoreUnrecognizedVMOptions -XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=6'
  # Searches jump about in memory. Java warns if it is asked for large pages where there are none.
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
    tuning="$tuning -XX:+UseTransparentHugePages"
  fi
  # These hold several words on purpose.
  # shellcheck disable=SC2086
  exec "$java" -Dcplp.interactive=$interactive -Dcplp.terminal=$terminal $quiet $tuning ${JAVA_OPTS:-} -jar "$@"
}

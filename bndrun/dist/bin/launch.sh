# Shared by the launcher of the distribution and the one in the source tree.

fail() {
  echo "cplp: $1" >&2
  exit 1
}

# Sets $java, its $build and its $version.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null ||
    fail "Java was not found${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install Java 17 or newer, and put it on the path or set JAVA_HOME."
  # Unlike -version, this starts no virtual machine. Java 8 calls itself 1.8.
  build=$("$java" -fullversion 2>&1) || :
  version=$(echo "$build" | sed -n 's/.*version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ "${version:-17}" -ge 17 ] ||
    fail "Java $version is too old. Install Java 17 or newer, and put it on the path or set JAVA_HOME."
}

# Takes CPLP's arguments, and Java's in $options. Says whether to tune for a command that is over in seconds.
is_short() {
  case ${1:-} in serve | bench | size | shell | doctor) return 1 ;; esac
  # The tuning for short commands would clash with a user's own, which a file may hold too.
  case $options in *Tiered* | *Compil* | *@* | *OptionsFile*) return 1 ;; esac
  before=
  for word; do
    case $word in --until* | --delay*) return 1 ;; esac
    case $before in
      --plan | --html | --report | --output) ;;
      *) [ ! -f "$word" ] || [ ! -r "$word" ] || [ $(($(wc -c <"$word"))) -lt 8000000 ] || return 1 ;;
    esac
    before=$word
  done
}

# Sets $archive, the file in $cache for this Java's archive of the classes in $jar.
name_archive() {
  slot=$(echo "$jar $java" | cksum)
  slot=$cache/classes-${slot%% *}
  state=$({ echo "$build" && ls -lLn "$jar"; } | cksum)
  archive=$slot-${state%% *}.jsa
}

# Learns from a small run which classes are needed. If that fails, an empty file keeps it from being tried again.
make_archive() (
  work=$slot-$$.part
  mkdir -p "$work" 2>/dev/null || exit 0
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  [ ! -t 2 ] || echo "cplp: preparing quicker starts (once; this takes a few seconds)" >&2
  {
    "$java" -XX:TieredStopAtLevel=1 -jar "$jar" generate --agents 50 --output "$work/site.json" &&
      "$java" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/classes" -jar "$jar" \
        run "$work/site.json" --plan "$work/plan.json" --json &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$work/classes" -XX:SharedArchiveFile="$work/archive" -cp "$jar"
  } </dev/null >/dev/null 2>&1 || { rm -f "$work/archive" && : >"$work/archive"; }
  rm -f "$slot"-*.jsa
  mv -f "$work/archive" "$archive"
)

# Takes the jar, the usual folder for its archive, and CPLP's arguments.
launch() {
  jar=$1
  cache=${CPLP_CACHE-$2}
  shift 2
  # Java cannot tell which of its streams are terminals.
  [ -t 0 ] && interactive=true || interactive=false
  [ -t 2 ] && terminal=true || terminal=false
  # Newer Javas warn at every start of what Felix and SQLite do.
  [ "${version:-17}" -ge 24 ] && quiet='--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED' || quiet=

  # JAVA_OPTS comes after all these, and wins.
  options="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  is_short "$@" && short=true || short=false
  if $short; then
    # The optimizing compiler would take longer than it saves.
    tuning='-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=30
      -XX:Tier3CompileThreshold=500 -XX:Tier3BackEdgeThreshold=3000 -XX:Tier0InvokeNotifyFreqLog=5
      -XX:Tier0BackedgeNotifyFreqLog=8 -XX:C1InlineStackLimit=20'
    # A small young generation stays in the processor's cache. Java refuses to be given two collectors.
    case $options in
      *Use*GC*) ;;
      *) tuning="$tuning -XX:+UseSerialGC -Xmn16m -XX:MaxTenuringThreshold=1" ;;
    esac
    # On two cores, a second compiler thread would take the program's.
    [ "$(nproc 2>/dev/null || echo 4)" -gt 2 ] || tuning="$tuning -XX:CICompilerCount=1"
  else
    # Smaller units of compilation are ready sooner.
    tuning='-XX:Tier3DelayOn=1 -XX:Tier3DelayOff=0 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:MaxInlineLevel=6'
  fi
  # Searches jump about in memory. Java warns if it is asked for large pages where there are none.
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
    tuning="$tuning -XX:+UseTransparentHugePages"
  fi

  archive=
  if [ -n "$cache" ]; then
    name_archive
    if $short && { [ ! -f "$archive" ] || [ "$jar" -nt "$archive" ]; }; then
      make_archive
    fi
    [ -s "$archive" ] && [ ! "$jar" -nt "$archive" ] || archive=
  fi
  # These hold several words on purpose.
  # shellcheck disable=SC2086
  exec "$java" -Dcplp.interactive=$interactive -Dcplp.terminal=$terminal $quiet -XX:+IgnoreUnrecognizedVMOptions $tuning \
    ${archive:+"-XX:SharedArchiveFile=$archive" -Xlog:cds=off} ${JAVA_OPTS:-} -jar "$jar" "$@"
}

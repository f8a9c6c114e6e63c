# shellcheck shell=sh
# Starts Java for bin/balk and for a checkout's ./balk and ./benchmark, which source this file.

fail() {
  echo "balk: $1" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "Java was not found. Install Java 17 or later, or correct JAVA_HOME."

# The serial collector starts fastest, but Java refuses two collectors. A file of options may name one too.
case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${BALK_JAVA_OPTIONS:-}" in
  *UseSerialGC* | *+UseParallelGC* | *+UseG1GC* | *+UseZGC* | *+UseShenandoahGC* | *+UseEpsilonGC*) collector= ;;
  *+AggressiveHeap* | *@* | *XX:Flags* | *XX:VMOptionsFile*) collector= ;;
  *) collector=-XX:+UseSerialGC ;;
esac

# Archives the classes that solving the sample and staffing an interval load. A static archive starts faster than a dynamic one.
make_archive() (
  # The archive outlasts this run's options, so they must not shape it.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  mkdir -p "$cache" && work=$(mktemp -d) || exit
  draft=$cache/$name.${work##*.}
  trap 'rm -rf "$work" "$draft"' EXIT
  trap 'exit 130' HUP INT TERM
  # Java 17 archives nothing from a jar whose real path has a space. So the archive names a link, which leads to a
  # temporary copy while it is made and to the jar afterwards.
  link=$draft.jar
  cp -p "$jar" "$work/balk.jar" && ln -s "$work/balk.jar" "$link" || exit
  # Java 25 leaves out picocli's classes, which are of an old format, if it is asked to resolve references to them.
  if ! "$java" -XX:+UseSerialGC -XX:DumpLoadedClassList="$work/loaded" -jar "$jar" solve "$sample" ||
    ! "$java" -XX:+UseSerialGC -XX:DumpLoadedClassList="$work/staffed" -jar "$jar" staff --calls 200/h \
      --handling-time 3min --service-level 80% --answered-within 20s ||
    ! awk '{ sub(/ id: [0-9]+$/, "") } !/^@cp .*picocli/ && !seen[$0]++' "$work/loaded" "$work/staffed" >"$work/classes" ||
    ! "$java" -Xshare:dump -XX:SharedClassListFile="$work/classes" -XX:SharedArchiveFile="$draft" -cp "$link"; then
    # An empty archive records that this Java cannot make one, so that later runs do not try again.
    rm -f "$draft" && : >"$draft"
  fi
  ln -sf "$jar" "$link"
  find "$cache/" ! -name "$name.*" \( -name "$slot-*" -o -name '*.jsa' -atime +30 \) -exec rm -f {} +
  # Renamed into place, so that a run which starts meanwhile never maps half a file.
  mv -f "$draft" "$archive"
)

# Names the archive after where the jar and Java are, and after when each last changed. Java itself compares only the
# jar's size and modification time, and every release archive gives its files the same time.
find_archive() {
  cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  case $cache in /*) cache=$cache/balk ;; *) return 1 ;; esac
  slot=$(echo "$jar $java" | cksum) || return
  slot=${slot%% *}
  stamps=$(stat -L -c %i.%Z "$jar" "$java" || stat -L -f %i.%c "$jar" "$java") || return
  name=$slot
  for stamp in $stamps; do name=$name-$stamp; done
  archive=$cache/$name.jsa
  [ -e "$archive" ] || make_archive
  [ -s "$archive" ]
}

# launch JAR SAMPLE_MODEL ARGUMENT...
launch() {
  jar=$1 sample=$2
  shift 2

  terminal=false
  [ ! -t 2 ] || [ "${TERM:-dumb}" = dumb ] || terminal=true
  shared=false
  [ ! -t 1 ] || shared=true

  set -f
  # shellcheck disable=SC2086 # The options are meant to be split.
  set -- ${BALK_JAVA_OPTIONS:-} -jar "$jar" "$@"
  if find_archive </dev/null >/dev/null 2>&1; then
    set -- -XX:SharedArchiveFile="$archive" "$@"
  fi
  # Otherwise Java writes to standard output when it rejects an archive or cannot start.
  exec "$java" -Xlog:disable -XX:+DisplayVMOutputToStderr ${collector:+"$collector"} -XX:-UsePerfData \
    -Dbalk.terminal=$terminal -Dbalk.outputOnTerminal=$shared "$@"
}

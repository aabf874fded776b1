# Functions that find or install tools. The other scripts source this file from the
# top of the checkout.

# Pinned tools live outside the checkout and outside go.mod, one folder for each version.
tools=${ALPHACUT_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/alphacut-tools}
PATH=$PATH:/usr/sbin

# need PROGRAM[:PACKAGE]...: installs Debian's packages for the programs, or absolute paths, that are missing.
# It fails where that would take a password, or on another system.
need() {
  local item missing=() as_root=()
  for item in "$@"; do
    command -v "${item%%:*}" >/dev/null || [[ $item = /* && -e ${item%%:*} ]] || missing+=("${item##*:}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null || return 1
  [ "$(id -u)" = 0 ] || as_root=(sudo -n)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# go_tool NAME PACKAGE@VERSION: puts a pinned Go program on the PATH.
go_tool() {
  local folder=$tools/$1-${2##*@}
  [ -x "$folder/$1" ] || GOBIN=$folder go install "$2"
  PATH=$folder:$PATH
}

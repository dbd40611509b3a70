# Shared by the scripts, which source it from the top of the checkout.
TOOLS=$PWD/.tools
UV=$TOOLS/bootstrap/bin/uv
# uv then trusts the certificates that pip and apt do.
export UV_SYSTEM_CERTS=1

# need_system_package COMMAND PACKAGE...
need_system_package() {
  local command=$1
  shift
  command -v "$command" >/dev/null && return
  if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
    apt-get update -qq >&2
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
  else
    echo "$command is missing. Install it (on Debian: sudo apt-get install $*) and run this again." >&2
    return 1
  fi
}

# sync_environment NAME PYTHON: make .tools/NAME match requirements/NAME.txt.
sync_environment() {
  local environment=$TOOLS/$1 pins=requirements/$1.txt
  cmp -s "$pins" "$environment/installed.txt" && return
  echo "Installing the $1 environment" >&2
  [ -x "$environment/bin/python" ] || "$UV" venv --quiet --clear --python "$2" "$environment"
  "$UV" pip sync --quiet --python "$environment" "$pins"
  cp "$pins" "$environment/installed.txt"
}

# Run a command where only loopback exists, if this machine allows that.
on_loopback() {
  local enter=(unshare --net)
  [ "$(id -u)" = 0 ] || enter+=(--map-root-user)
  if "${enter[@]}" ip link set lo up 2>/dev/null; then
    "${enter[@]}" sh -c 'ip link set lo up && exec "$@"' sh "$@"
  else
    "$@"
  fi
}

# Set-up shared by ./run, ./run-tests, scripts/lint and scripts/fuzz. Source it from bash.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
venv=$root/.venv

say() { echo "tightspan: $*" >&2; }

# set_up COMMAND...: runs it in the project's root, one at a time across processes, and apart from
# the caller's standard input and output. Call it outside any condition, where `set -e` is void.
set_up() (
    cd "$root"
    exec </dev/null >&2 9<"$root"
    if command -v flock >/dev/null && ! flock --nonblock 9; then
        say "waiting for another build in $root"
        flock 9
    fi
    export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
    "$@"
)

# install_packages JOB...: installs those of the jobs' Debian packages that are missing.
install_packages() {
    # On other systems CMake names whatever is missing.
    command -v dpkg-query >/dev/null || return 0
    local job package missing=() as_root=()
    while read -r job package; do
        [[ -n $job && " $* " == *" $job "* ]] || continue
        if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>&1) != installed* ]]; then
            missing+=("$package")
        fi
    done <"$root/scripts/debian-packages.txt"
    ((${#missing[@]} > 0)) || return 0

    if [[ $(id -u) != 0 ]]; then
        if ! command -v sudo >/dev/null; then
            say "packages are missing; as root, run: apt-get install ${missing[*]}"
            return 1
        fi
        as_root=(sudo)
    fi
    say "installing missing Debian packages: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq || say "apt-get update failed; trying the lists at hand"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
        --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# install_python_tools JOB: brings .venv up to scripts/JOB-requirements.txt.
install_python_tools() {
    local wanted=$root/scripts/$1-requirements.txt installed=$venv/$1-requirements.txt
    if cmp -s "$wanted" "$installed"; then return; fi
    say "installing the Python $1 tools into $venv"
    [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$wanted"
    cp "$wanted" "$installed"
}

# configure PRESET FOLDER [CMAKE_ARGUMENT...]
configure() {
    local preset=$1 folder=$2 fresh=()
    shift 2
    # A cache is of no use once the project has been moved or copied.
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" || fresh=(--fresh)
    cmake --preset "$preset" -B "$folder" --log-level=WARNING "${fresh[@]}" "$@"
}

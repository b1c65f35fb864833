# Sourced by ./run. `need GROUP...` installs whatever those groups of tools lack.

# Versions differ in how they lay out code and in what they report, so these are fixed.
clang_format=${CLANG_FORMAT:-clang-format-22}
clang_tidy=${CLANG_TIDY:-clang-tidy-22}

# Each of these adds a Debian package to `missing` unless the tool is there, from whatever source.
want_program() {
  command -v "$1" >/dev/null || missing+=("$2")
}

want_header() {
  local folder
  for folder in /usr /usr/local /opt/homebrew ${CMAKE_PREFIX_PATH:+${CMAKE_PREFIX_PATH//:/ }}; do
    [[ ! -e $folder/include/$1 ]] || return 0
  done
  missing+=("$2")
}

want_python_module() {
  local python
  for python in python3 /usr/bin/python3; do
    ! "$python" -c "import $1" 2>/dev/null || return 0
  done
  missing+=("$2")
}

want_group() {
  case $1 in
    cmake)
      want_program cmake cmake
      want_program ninja ninja-build
      want_header nlohmann/json.hpp nlohmann-json3-dev
      want_header eigen3/Eigen/Eigenvalues libeigen3-dev
      ;;
    native)
      want_program "${CXX:-c++}" g++
      want_header CLI/CLI.hpp libcli11-dev
      want_header png.h libpng-dev
      want_program python3 python3
      ;;
    meshio) want_python_module meshio python3-meshio ;;
    tools)
      want_python_module vtkmodules.vtkIOXML python3-vtk9
      want_python_module ipykernel python3-ipykernel
      want_program jupyter-notebook jupyter-notebook
      want_program parallel parallel
      ;;
    sanitizers)
      want_program clang++ clang
      compgen -G "$(clang++ -print-runtime-dir 2>/dev/null)/libclang_rt.fuzzer*" >/dev/null ||
        missing+=(libclang-rt-dev)
      ;;
    catch2) want_header catch2 catch2 ;;
    benchmark) want_header benchmark/benchmark.h libbenchmark-dev ;;
    emscripten)
      want_program emcmake emscripten
      want_program xz xz-utils
      ;;
    node)
      want_program node nodejs
      want_program npm npm
      ;;
    browser)
      [[ -n ${FIREFOX:-} ]] || command -v firefox >/dev/null || want_program firefox-esr firefox-esr
      want_program sphinx-build python3-sphinx
      # The headless shell is the quicker of the two, and Debian has it.
      if [[ -z ${CHROMIUM:-} ]] && ! command -v chromium-headless-shell >/dev/null; then
        if grep -qsx ID=debian /etc/os-release && ! command -v chromium >/dev/null; then
          missing+=(chromium-headless-shell)
        else
          want_program chromium chromium
        fi
      fi
      ;;
    packages)
      want_program ccache ccache
      want_program git git
      ;;
    linters)
      want_program "$clang_format" "$clang_format"
      want_program "$clang_tidy" "$clang_tidy"
      ;;
  esac
}

fail() {
  echo "$*" >&2
  exit 1
}

install_with_apt() {
  local package refused='' as_root=(env DEBIAN_FRONTEND=noninteractive)
  command -v apt-get >/dev/null ||
    fail "Please install these (the names are Debian's), and try again: $*"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "Please run this as root, and try again: apt-get install $*"
    as_root=(sudo "${as_root[@]}")
  fi
  echo "Installing with apt: $*"
  # One unreachable source fails the update, though the others may have all that is needed.
  "${as_root[@]}" apt-get update -qq || true
  local install=("${as_root[@]}" apt-get install -qq --yes --no-install-recommends)
  ! "${install[@]}" "$@" || return 0
  # apt installs nothing if it lacks one name, as distributions other than Debian may.
  for package; do "${install[@]}" "$package" || refused+=" $package"; done
  [[ -z $refused ]] ||
    echo "apt could not install these (the names are Debian's), so whatever needs them will fail:$refused" >&2
}

install_with_npm() {
  local major
  major=$(node -p 'parseInt(process.versions.node)')
  ((major >= 18)) || fail "Node.js 18 or newer is needed, but this is $(node --version)."
  # The copy records what node_modules was made from.
  cmp -s package-lock.json node_modules/.installed-lock.json && return
  echo "Installing with npm: the packages in package-lock.json"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock.json
}

need() {
  local group missing=()
  for group; do want_group "$group"; done
  if [[ -n ${missing[*]:-} ]]; then install_with_apt "${missing[@]}"; fi
  if [[ " $* " == *" node "* ]]; then install_with_npm; fi
}

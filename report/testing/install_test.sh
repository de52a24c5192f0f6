#!/usr/bin/env bash
# Installs to a scratch prefix, writes the report from elsewhere, and builds the example of docs/library.md through
# find_package and through FetchContent. Usage: install_test.sh SOURCE BUILD
set -euo pipefail
source=$1 build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/prefix" >/dev/null
prefix/bin/odecheck report --out report >/dev/null
[[ $(find report/corrections -name '*.txt' | wc -l) == $(find "$source/reproductions" -name paper.md | wc -l) ]]
if grep -qF "$source/reproductions" prefix/bin/odecheck report/index.html; then
  echo "The installed program refers to the checkout." >&2
  exit 1
fi

fenced() { awk -v opening="\`\`\`$1" '/^```/ { inside = ($0 == opening); next } inside' "$source/docs/library.md"; }
fenced cpp >example.cpp
fenced text >expected.txt

# The work tree as it is, committed or not.
mkdir repository
cp -r "$source/CMakeLists.txt" "$source/solver" repository
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=test

for way in "CMAKE_PREFIX_PATH=$work/prefix" "ODECHECK_GIT_URL=file://$work/repository"; do
  rm -rf consumer
  cmake -S "$source/report/testing/consumer" -B consumer "-D$way" "-DCONSUMER_SOURCE=$work/example.cpp" --no-warn-unused-cli \
    -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,Boost,fmt,PkgConfig}=ON >/dev/null
  cmake --build consumer --parallel 2 >/dev/null
  consumer/consumer | diff expected.txt -
done
